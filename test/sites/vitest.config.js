import { defineConfig } from 'vitest/config';

// Apart from `npm test`, since it installs five site generators. The limits only catch a hang.
export default defineConfig({
  test: { include: ['test/sites/*.sites.ts'], testTimeout: 600_000, hookTimeout: 1_200_000 },
});
