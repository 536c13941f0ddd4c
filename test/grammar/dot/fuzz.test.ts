import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { cssColor } from '../../../grammar/dot/colors';
import { compileDocument, Graph } from '../../../src/index';
import { fromHex } from '../../../src/geometry/rgb';
import { toHex } from '../../../src/model/color';
import { compile } from '../../support/compile';
import { fuzzing, mutationsOf } from '../../support/mutate';
import { lacksProgram } from '../../support/programs';

const FRAGMENTS = [
  ...[...'{}[]<>|"\\:;,=+#\n\r\t -.'],
  ...[
    '->',
    '--',
    '/*',
    '*/',
    '//',
    'subgraph ',
    'node ',
    'graph ',
    'digraph {',
    'strict ',
    'cluster',
    '__proto__',
  ],
  ...[
    '\\l',
    '\\N',
    '<td>',
    '</table>',
    '<br/>',
    '&amp;',
    ':n',
    '1e9',
    '\ud83d',
    'rank=same ',
    'style=invis ',
  ],
];

const SAMPLES = [
  `strict digraph "Shop" { rankdir=LR; label="A\\nB"; bgcolor=gray10
  node [shape=record, style="filled,rounded", fillcolor="/blues3/1"] edge [dir=both arrowtail=crowodot]
  subgraph cluster_a { label=<<b>A</b>> a [label="<x> a|{<y> b\\l|c}|<z>"] subgraph cluster_b { b -> c } }
  a:y:e -> { d e } -> a:z [label="\\E", minlen=2, constraint=false]
  { rank=same; d -> e; f [shape=point xlabel=f] } f -> g [style=invis] }`,
  `graph { t [shape=none label=<<table><tr><td port="p" bgcolor="red">t</td></tr>
  <tr><td port="q"><font color="0 1 1">q</font></td><td><table><tr><td>r</td></tr></table></td></tr></table>>]
  t:q -- u:s -- u [headlabel=1 URL="a.html"] "v" + "w", -1.5 -- t // end
  { rank=same u -- v -- w [label=x] } } digraph { a }`,
];

const soup = fc
  .array(fc.constantFrom(...FRAGMENTS, 'a', 'b ', '[x=y]'), { maxLength: 30 })
  .map((parts) => `digraph {${parts.join('')}}`);
const texts = fc.oneof(soup, mutationsOf(SAMPLES, FRAGMENTS), mutationsOf(SAMPLES, FRAGMENTS));

it('gives graphs and findings that point into the text, whatever the text', () => {
  const property = fc.property(texts, (text) => {
    const lines = text.split(/\r\n?|\n/);
    const { diagnostics, notes } = compileDocument(text, { path: 'a.dot' });
    for (const { line, column, endLine, message } of [...diagnostics, ...notes]) {
      expect(column).toBeGreaterThanOrEqual(1);
      expect(column).toBeLessThanOrEqual(lines[line - 1].length + 1);
      expect(endLine).toBeGreaterThanOrEqual(line);
      expect(message).not.toMatch(/undefined|token/i);
    }
  });
  fc.assert(property, fuzzing(1500));
}, 0);

it('lays out whatever it built, and stores it without loss', () => {
  const property = fc.property(
    texts,
    fc.constantFrom('flat' as const, 'isometric' as const),
    (text, look) => {
      for (const diagram of compileDocument(text, { path: 'a.dot', layout: { look } }).diagrams) {
        const stored = JSON.stringify(diagram.place());
        expect(JSON.stringify(Graph.fromJSON(JSON.parse(stored)))).toBe(stored);
      }
    },
  );
  fc.assert(property, fuzzing(200));
}, 0);

/** What Graphviz reads of each graph, without drawing it. */
const graphviz = (text: string, format = '-Tdot_json') =>
  spawnSync('dot', [format], { input: text, encoding: 'utf8', maxBuffer: 2 ** 28 })
    .stdout.split(/(?<=^\})\n(?=\{)/m)
    .map((json) => JSON.parse(json));

const { graph: graphs } = fc.letrec<Record<string, string>>((tie) => {
  const id = fc.constantFrom('a', 'b', '"c"', 'd', '"e f"', '1', 'g:n', '<h>');
  const color = fc.constantFrom('', ' [color=red]', ' [color=blue]', ' [color=tan]');
  const body = fc.array(tie('statement'), { maxLength: 5 }).map((all) => `{ ${all.join(' ')} }`);
  const subgraph = fc
    .tuple(fc.constantFrom('', 'subgraph ', 'subgraph s ', 'subgraph t '), body)
    .map((parts) => parts.join(''));
  const end = fc.oneof(
    { maxDepth: 2, depthIdentifier: 'subgraph' },
    { arbitrary: id, weight: 3 },
    { arbitrary: subgraph, weight: 1 },
  );
  const chain = fc
    .tuple(fc.array(end, { minLength: 1, maxLength: 3 }), color)
    .map(([ends, own]) => ends.join(' -> ') + own);
  const defaults = fc
    .tuple(fc.constantFrom('node', 'edge'), color.filter(Boolean))
    .map((parts) => parts.join(''));
  return {
    statement: fc
      .tuple(fc.oneof(chain, chain, defaults), fc.constantFrom('', ';', '\n'))
      .map((parts) => parts.join('')),
    graph: fc.tuple(fc.constantFrom('', 'strict '), body).map(([strict, all]) => `${strict}digraph ${all}`),
  };
});

it.skipIf(lacksProgram('dot'))(
  'reads the nodes, edges and defaults that Graphviz reads',
  () => {
    const all = fc.sample(graphs, fuzzing(300));
    const read = graphviz(all.join('\n'));
    expect(read).toHaveLength(all.length);
    read.forEach(({ objects = [], edges = [], _subgraph_cnt: skipped }, at) => {
      const { nodes, connections, diagnostics } = compile(all[at]);
      const ours = [
        ...[...nodes.values()].map(({ id, visual }) => `${id} ${visual.paint?.stroke ?? ''}`),
        ...[...connections.values()].map(
          ({ source, target, metadata }) =>
            `${source.nodeId}>${target.nodeId} ${(metadata.color as string) ?? ''}`,
        ),
      ];
      const theirs = [
        ...objects.slice(skipped).map(({ name, color = '' }) => `${name} ${color}`),
        ...edges.map(({ tail, head, color = '' }) => `${objects[tail].name}>${objects[head].name} ${color}`),
      ];
      expect([diagnostics, ours.sort()], all[at]).toEqual([[], theirs.sort()]);
    });
  },
  0,
);

it.skipIf(lacksProgram('dot'))("has Graphviz's colours, to within one step of 255", () => {
  const shades = ['snow', 'navajowhite', 'cadetblue', 'olivedrab', 'maroon', 'purple', 'thistle'].flatMap(
    (name) => ['', 1, 2, 3, 4].map((shade) => name + shade),
  );
  const colors = [
    ...shades,
    'gray',
    'green',
    'grey37',
    'navyblue',
    'violetred',
    '0.6 0.2 0.9',
    '/accent8/5',
    '/rdylgn11/10',
  ];
  const [{ objects }] = graphviz(
    `graph { ${colors.map((color, at) => `n${at} [color="${color}"]`).join(' ')} }`,
    '-Tjson',
  );
  colors.forEach((color, at) => {
    const [ours, theirs] = [toHex(cssColor(color))!, objects[at]._draw_[0].color].map(fromHex);
    expect(
      Math.max(...ours.map((value, channel) => Math.round(255 * Math.abs(value - theirs[channel])))),
      color,
    ).toBeLessThanOrEqual(1);
  });
});
