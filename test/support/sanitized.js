import { test } from 'vitest';

/** For a test that measures or limits memory, which under scripts/sanitize.js is mostly the sanitizer's own. */
export const memoryTest = test.skipIf(process.env.MONOPATH_SANITIZED);
