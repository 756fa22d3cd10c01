import { defineConfig } from 'vitest/config';

const DATABASE_TESTS = '**/*.db.test.ts';

export default defineConfig({
  resolve: { alias: { '@': import.meta.dirname } },
  test: {
    testTimeout: 60_000,
    // The default leaves one core idle, which is half of a small machine.
    maxWorkers: '100%',
    reporters: ['dot'],
    hookTimeout: 60_000,
    env: { BUILDATLAS_LOG: 'error' },
    setupFiles: ['lib/testing/seed.ts'],
    projects: [
      {
        extends: true,
        test: { name: 'unit', include: ['{lib,components}/**/*.test.ts'], exclude: [DATABASE_TESTS], isolate: false },
      },
      {
        extends: true,
        test: { name: 'database', include: [`lib/${DATABASE_TESTS}`], globalSetup: ['lib/testing/start-database.ts'] },
      },
    ],
  },
});
