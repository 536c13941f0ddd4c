import { configDefaults, defineConfig } from 'vitest/config';

// These replace modules or globals, so each needs a process of its own.
const ISOLATED = [
  'test/cli/windows.test.ts',
  'test/lsp/windows.test.ts',
  'test/formats/exports/usdz.test.ts',
];

export const COMMON = {
  // The default keeps a core free, which halves the speed on two.
  maxWorkers: '100%',
  // With every core busy, fewer collections on one thread cost less than many on several.
  execArgv: ['--min-semi-space-size=64', '--max-semi-space-size=64', '--single-threaded-gc'],
  // These only catch a hang: many tests start a browser or a process, on machines of any speed.
  testTimeout: 180_000,
  hookTimeout: 180_000,
  setupFiles: ['test/support/setup.ts'],
};

export default defineConfig({
  test: {
    ...COMMON,
    projects: [
      {
        extends: true,
        // Loading the source anew for each file would be a fifth of the run.
        test: {
          name: 'shared',
          include: ['test/**/*.test.ts'],
          exclude: [...configDefaults.exclude, ...ISOLATED],
          isolate: false,
        },
      },
      { extends: true, test: { name: 'isolated', include: ISOLATED } },
    ],
  },
});
