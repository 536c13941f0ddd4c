import { configDefaults, defineConfig } from 'vitest/config';
import { COMMON } from './vitest.config.js';

// What fits in a minute on two cores: the stages from text to model, without their fuzz tests, and the golden files.
export default defineConfig({
  test: {
    ...COMMON,
    include: [
      'test/{grammar,compiler,model,view,text,geometry,graphics,golden,language,plugins,compat}/**/*.test.ts',
    ],
    exclude: [...configDefaults.exclude, '**/*fuzz.test.ts'],
    isolate: false,
  },
});
