import { test } from 'vitest';

/** Whether scripts/sanitize.js runs the tests. */
export const isSanitized = Boolean(process.env.MONOPATH_SANITIZED);

/** For a test that measures or limits memory, most of which would be the sanitizer's own. */
export const memoryTest = test.skipIf(isSanitized);
