import { defineConfig } from 'vitest/config';

// Two of these tests compile the addon, so they are not part of `npm test`.
export default defineConfig({
  test: { include: ['test/package/install.js'], testTimeout: 1_800_000, reporters: 'verbose' },
});
