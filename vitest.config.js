import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // These only catch a hang: many tests start a browser or a process, on machines of any speed.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
