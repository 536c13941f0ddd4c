import { defineConfig } from 'vitest/config';

// Apart from `npm test`, since it packs the package and starts whole editors. The limits only catch a hang.
export default defineConfig({
  test: { include: ['test/editors/*.editors.ts'], testTimeout: 600_000, hookTimeout: 600_000 },
});
