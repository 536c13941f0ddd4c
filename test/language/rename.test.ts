import { expect, it } from 'vitest';
import type { Language } from '../../src/document/languages';
import { rename, renameable } from '../../src/language/rename';
import { applyEdits } from '../../src/language/text';
import { at, textOf } from './support';

function renamed(marked: string, name: string, kind?: Language) {
  const [document, offset] = at(marked, kind);
  return applyEdits(document.text, rename(document, offset, name));
}

it.each([
  [
    'A‸[A] %% A\nB[b] in A; C[c] in <A>\n"A"@top --> B : A\nflowpath A : A --> B\nstyle A {x: A}\nalign row A B',
    'Z',
    'Z[A] %% A\nB[b] in Z; C[c] in <Z>\nZ@top --> B : A\nflowpath A : Z --> B\nstyle Z {x: A}\nalign row Z B',
  ],
  ['‸A[a] --> B[b]', 'two words', '"two words"[a] --> B[b]'],
  ['‸A[a] --> B[b]', '"node:fs"', '"node:fs"[a] --> B[b]'],
  ['‸A[a] --> B[b]', '@acme/ui', '@acme/ui[a] --> B[b]'],
  ['‸A --> B[b]', 'graph', 'graph --> B[b]'],
  ['[Function: lo‸ad]\nload --> B[b]', 'Z', 'Z[Function: load]\nZ --> B[b]'],
  ['Y‸{Boundary: Yard}\nB[b] in Yard', 'Z', 'Z{Boundary: Yard}\nB[b] in Yard'],
  [
    'flowpath "to‸ur" : A --> B\nB --> C #tour',
    'the way',
    'flowpath "the way" : A --> B\nB --> C #"the way"',
  ],
  [
    'flowchart TD\nsubgraph S\nA‸[A]\nend\nA\nA --> B\nstyle A fill:red\nclass B,A big\nclick A "https://a.example/A"',
    'Z',
    'flowchart TD\nsubgraph S\nZ[A]\nend\nZ\nZ --> B\nstyle Z fill:red\nclass B,Z big\nclick Z "https://a.example/A"',
  ],
  ['flowchart TD\nsubgraph s‸ [s]\nA\nend\nB --> s', 'Z', 'flowchart TD\nsubgraph Z [s]\nA\nend\nB --> Z'],
  [
    'sequenceDiagram\n‸A->>B: A asks\nactivate A\nNote over A: A waits\n%% A\ndeactivate A',
    'Z',
    'sequenceDiagram\nZ->>B: A asks\nactivate Z\nNote over Z: A waits\n%% A\ndeactivate Z',
  ],
  [
    'flowchart TD\nA --> B\n%% align row B ‸A\n%% align A',
    'Z',
    'flowchart TD\nZ --> B\n%% align row B Z\n%% align A',
  ],
  ['classDiagram\nA‸ <|-- B\nA : +copy() A', 'Z', 'classDiagram\nZ <|-- B\nZ : +copy() A'],
  [
    'classDiagram\nA‸ -- B\ncssClass "B,A" big\nnote for A "A"',
    'Z',
    'classDiagram\nZ -- B\ncssClass "B,Z" big\nnote for Z "A"',
  ],
  [
    'flowchart TD\nA‸ --> A-B\nclass A-B,A A\nclassDef A fill:red',
    'Z',
    'flowchart TD\nZ --> A-B\nclass A-B,Z A\nclassDef A fill:red',
  ],
  [
    'flowchart TD\nsubgraph s‸ [T]\nA\nend\nsubgraph s\nB\nend',
    'Z',
    'flowchart TD\nsubgraph Z [T]\nA\nend\nsubgraph Z\nB\nend',
  ],
  [
    'stateDiagram\n[*] --> A‸\nA : A\nnote left of A : A\nclass A big',
    'Z',
    'stateDiagram\n[*] --> Z\nZ : A\nnote left of Z : A\nclass Z big',
  ],
  [
    'erDiagram\nA‸ ||--|| B : A\nA {\nint A\n}\nstyle A fill:red',
    'Z',
    'erDiagram\nZ ||--|| B : A\nZ {\nint A\n}\nstyle Z fill:red',
  ],
  [
    'C4Context\nSystem(A‸, "A")\nSystem(B, "B")\nRel(A, B, "A")\nUpdateRelStyle(A, B, $offsetX="5")',
    'Z',
    'C4Context\nSystem(Z, "A")\nSystem(B, "B")\nRel(Z, B, "A")\nUpdateRelStyle(Z, B, $offsetX="5")',
  ],
  [
    'architecture-beta\ngroup A‸(cloud)[A]\nservice b(disk)[A] in A',
    'Z',
    'architecture-beta\ngroup Z(cloud)[A]\nservice b(disk)[A] in Z',
  ],
])('renames in %j to %s', (marked, name, result) => expect(renamed(marked, name)).toBe(result));

it('stays in its own diagram, and counts columns as the file has them', () => {
  const other = '\r\n\r\nA\r\n\r\n```merfolk\r\nA[a]\r\n```';
  expect(
    renamed('> ```merfolk\r\n> e\u0301[🙂\u200b] --> ‸A\r\n>  A[a]\r\n> ```' + other, 'Z', 'markdown'),
  ).toBe('> ```merfolk\r\n> e\u0301[🙂\u200b] --> Z\r\n>  Z[a]\r\n> ```' + other);
});

it.each([
  ['‸A --> B', 'B', /already a node "B"/],
  ['‸A --> B', ' ', /empty/],
  ['A --> B : a la‸bel', 'Z', /no node or flow path here/],
  ['‸A[a]; B[[b]]; style Store {color: red}', 'Store', /would change more/],
  ['‸A[a]; Y[Yard]; B[b] in Yard', 'Yard', /would change more/],
  ['flowchart TD\n‸A --> B', 'two words', /would change more/],
])('refuses to rename in %j to %j', (marked, name, reason) =>
  expect(() => renamed(marked, name)).toThrow(reason),
);

it('offers the id, also from the name beside it', () => {
  const [document, offset] = at('Cart[Shop‸ping]');
  expect(renameable(document, offset)).toEqual({ start: 0, end: 14, name: 'Cart' });
  expect(textOf(document, renameable(document, 2)!)).toBe('Cart');
});
