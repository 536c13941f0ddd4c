import { configDefaults, defineConfig } from 'vitest/config';
import { COMMON } from './vitest.config.js';

// What fits in a minute on two cores: the stages from text to placement, without their fuzz tests.
export default defineConfig({
  test: {
    ...COMMON,
    include: [
      'test/{grammar,compiler,model,view,text,geometry,graphics,layouts,golden,language,plugins}/**/*.test.ts',
    ],
    exclude: [...configDefaults.exclude, '**/*fuzz.test.ts'],
    isolate: false,
  },
});
