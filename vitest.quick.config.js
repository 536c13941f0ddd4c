import { configDefaults, defineConfig } from 'vitest/config';
import { COMMON } from './vitest.config.js';

// What fits in a minute on two cores: the stages from text to model, and the golden files.
// It leaves out the fuzz tests and the readers of YAML, so that a busy machine makes it too.
export default defineConfig({
  test: {
    ...COMMON,
    include: ['test/{grammar,compiler,model,view,text,geometry,graphics,golden}/**/*.test.ts'],
    exclude: [
      ...configDefaults.exclude,
      '**/*fuzz.test.ts',
      'test/grammar/{compose,deployments,kubernetes}/**',
    ],
    isolate: false,
  },
});
