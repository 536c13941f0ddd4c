import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

// A folder of src/ may import only those before it.
const LAYERS = [
  'geometry',
  'text',
  'model',
  'graphics',
  'compiler',
  'view',
  'measure',
  'placement',
  'scene',
  'mesh-files',
  'node-models',
  'document',
  'api',
  'formats',
  'viewer',
  'language',
  'lsp',
  'playground',
  'plugins',
  'cli',
  'compat',
];
const TOUCHES_THE_SYSTEM = new Set(['plugins', 'cli', 'compat']);

const noNode = { regex: '^node:', message: 'Only plugins/ and the commands touch files or the process.' };
const noThree = { regex: '^three(/|$)', message: 'Only viewer/ uses three.js.' };
const noFolders = (folders) => ({
  regex: `^(\\.\\./)+(${folders.join('|')})/`,
  message: 'Imports only point to earlier stages: see docs/architecture.md.',
});
const restrict = (folder, patterns) => ({
  files: [`${folder}/**/*.ts`],
  rules: { 'no-restricted-imports': ['error', { patterns }] },
});

export default defineConfig(
  { ignores: ['**/dist', 'src/generated', '.cache', 'merfolk-out', 'examples/sites/*/*/**'] },
  js.configs.recommended,
  { files: ['**/*.{js,mjs,cjs}'], languageOptions: { globals: globals.node } },
  {
    files: ['**/*.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: { eqeqeq: 'error', '@typescript-eslint/consistent-type-imports': 'error' },
  },
  {
    files: ['{grammar,layouts,src,editors}/**/*.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    // Tests carry no type annotations, and read JSON and untyped oracles.
    files: ['test/**/*.ts'],
    rules: Object.fromEntries(
      ['argument', 'assignment', 'call', 'member-access', 'return'].map((kind) => [
        `@typescript-eslint/no-unsafe-${kind}`,
        'off',
      ]),
    ),
  },
  restrict('grammar', [noNode, noThree, noFolders(['src', 'layouts'])]),
  restrict('layouts', [noNode, noThree, noFolders(['src(?!/(geometry|text)/)', 'grammar'])]),
  LAYERS.map((layer, index) =>
    restrict(`src/${layer}`, [
      ...(TOUCHES_THE_SYSTEM.has(layer) ? [] : [noNode]),
      ...(layer === 'viewer' ? [] : [noThree]),
      ...(layer === 'compat' ? [] : [noFolders(LAYERS.slice(index + 1))]),
    ]),
  ),
);
