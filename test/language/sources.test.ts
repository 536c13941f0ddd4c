import { expect, it } from 'vitest';
import { colors } from '../../src/language/colors';
import { complete } from '../../src/language/complete';
import { Document } from '../../src/language/document';
import { format, whyNotFormatted } from '../../src/language/format';
import { hover } from '../../src/language/hover';
import { definition } from '../../src/language/navigate';
import { rename } from '../../src/language/rename';
import { editorConfig } from '../../src/lsp/project-configs';
import { fenced } from '../support/cli';
import { among, at, open, textOf } from './support';

const FILES: Record<string, string> = {
  'deps.dot': 'digraph One { a -> b }\ndigraph Two {\n  "c" [label="See"]\n  c   ->   d\n}\n',
  'ops/compose.yaml': 'services:\n  web:\n    image: nginx # front\n  db:\n    image: "postgres:17"\n',
  'pod.yml': 'apiVersion: v1\nkind: Pod\nmetadata:\n  name: job\n',
  'data.json': '{}',
};
const beside = (text: string) => among({ ...FILES, 'a.merfolk': text });

it('offers their paths, the names of a DOT file’s graphs, and their nodes', () => {
  const offered = (text: string) => complete(...beside(text))?.suggestions.map(({ label }) => label);
  expect(offered('import "‸"')).toEqual(['deps.dot', 'ops/compose.yaml', 'pod.yml']);
  expect(offered('import "deps.dot#‸"')).toEqual(['One', 'Two']);
  expect(offered('import "ops/compose.yaml"\nweb --> ‸')).toContain('db');
});

it.each([
  ['import "deps.dot#T‸wo"', 'deps.dot', 'digraph Two {'],
  ['import "deps.dot"\nshow ‸c', 'deps.dot', 'c" [label="See"]'],
  ['import "ops/compose.yaml"\nshow d‸b', 'ops/compose.yaml', 'db:'],
  ['import "pod.yml"\nshow j‸ob', 'pod.yml', 'job'],
])('goes from %j to its definition', (text, name, line) => {
  const { file = '', start } = definition(...beside(text)) ?? {};
  expect([file, FILES[file].slice(start).split('\n')[0]]).toEqual([name, line]);
});

it('says where a node is from, and will not rename it', () => {
  const cursor = beside('import "ops/compose.yaml"\nown[Own] --> d‸b');
  expect(hover(...cursor)?.facts).toContainEqual(['Declared in', 'ops/compose.yaml']);
  expect(() => rename(...cursor, 'store')).toThrow(/Docker Compose in ops\/compose\.yaml.*never rewritten/);
  expect(() => rename(...at('digraph { ‸a -> b }'), 'c')).toThrow(/Graphviz DOT, which is read but never/);
  expect(rename(...beside('import "deps.dot"\no‸wn[Own] --> c'), 'mine')).toHaveLength(1);
});

it('formats none of them, whatever their names or fences say', () => {
  const texts = [FILES['deps.dot'], FILES['pod.yml'], '@startuml\n  A  -->  B\n@enduml'];
  expect(texts.map((text) => [format(open(text)), whyNotFormatted(open(text))])).toEqual(
    ['Graphviz DOT', 'YAML', 'PlantUML'].map((name) => [[], `is ${name}, and only Merfolk is formatted`]),
  );
  const fences = fenced('graph {\n   a--b\n\n\n}', 'dot') + fenced('graph {\n   a--b\n\n\n}');
  const document = new Document(fences, 'markdown', editorConfig({ parser: { sources: 'all' } }));
  expect([document.diagrams.length, format(document)]).toEqual([2, []]);
});

it('colours them', () => {
  const painted = (document: Document) =>
    colors(document).map((each) => `${each.kind} ${textOf(document, each)}`);
  expect(painted(open('graph {} digraph {\n a -> b [label="//"] // c\n}', 'dot'))).toEqual([
    ...['keyword graph', 'keyword digraph', 'operator ->', 'property label', 'string "//"', 'comment // c'],
  ]);
  expect(painted(open('services:\n  db: { image: "a:1" } # it\'s\n', 'compose'))).toEqual([
    ...['property services', 'property db', 'property image', 'string "a:1"', "comment # it's"],
  ]);
});
