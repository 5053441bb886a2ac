import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.{js,ts}'],
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Test files run side by side, each with a thread team; spinning teams would steal each other's cores.
    env: { OMP_WAIT_POLICY: 'passive' },
  },
});
