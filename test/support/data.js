import { join } from 'node:path';

/** Public data lives outside the project. Tests that need it use `test.skipIf(!hasData)`. */
export const hasData = Boolean(process.env.MONOPATH_DATA);
export const dataFile = (path) => join(process.env.MONOPATH_DATA, path);
