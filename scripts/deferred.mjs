// What a command loads only when one of its exports is first read, so that a small build runs only its own grammar,
// layout and format. The source imports these as usual, and must not read them at its top level, as a table would.
// test/cli/launch.test.ts says what a build may load.
export const DEFERRED = [
  'grammar/merfolk/parse.ts',
  'grammar/flowchart/parse.ts',
  ...['architecture', 'c4', 'class', 'er', 'sequence', 'state'].map((kind) => `grammar/${kind}/index.ts`),
  ...['compose', 'dot', 'kubernetes'].map((source) => `grammar/${source}/index.ts`),
  'grammar/dot/split.ts',
  'layouts/upright.ts',
  ...['align', 'city', 'floors', 'ground', 'planners', 'routes', 'sequence', 'sides'].map(
    (layout) => `layouts/${layout}/index.ts`,
  ),
  'layouts/free/place.ts',
  'layouts/routes/square.ts',
  'layouts/overview/callouts.ts',
  'src/document/markdown/parser.ts',
  'src/formats/html/with-opener.ts',
  'src/model/json-reader.ts',
  'src/scene/overview/detail.ts',
  'src/scene/overview/tree.ts',
  'node_modules/entities/dist/esm/decode.js',
];
