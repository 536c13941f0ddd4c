import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { exportGraph } from '../../src/export';
import { formatted, open } from './support';

it.each([
  ['  A [ Function :load  it ]  ', 'A[Function: load  it]'],
  ['A-->B&C:hello   there  #tour', 'A --> B & C : hello   there #tour'],
  ['A@top-.-> | yes |B@left', 'A@top -.->|yes| B@left'],
  [
    'A[a]in< Safe Zone >{color:red ,scale:[ 1,2 , 3 ] }',
    'A[a] in <Safe Zone> {color: red, scale: [1, 2, 3]}',
  ],
  ['flowpath  "tour"( -.-> ) :A-->B:"why"', 'flowpath "tour" (-.->): A --> B : "why"'],
  ['A[ "`**a**  b`" ]-->B:"$$\\nu  _1$$"', 'A["`**a**  b`"] --> B : "$$\\nu  _1$$"'],
  ['flowpath tour:A-->B', 'flowpath tour : A --> B'],
  ['style  A ,B   {color:teal}', 'style A, B {color: teal}'],
  ['description :  two  words', 'description: two  words'],
  ['A[a] ;B[b]    %%  kept   as written', 'A[a]; B[b] %%  kept   as written'],
  ['\n\nA[a]\n \n\n\nB[b]\n\n', 'A[a]\n\nB[b]'],
  [
    'A[a]  {\ncolor:red  // why\n      %% more\nscale:[\n1,1,1\n]\n   }',
    'A[a] {\n  color: red // why\n  %% more\n  scale: [\n    1, 1, 1\n  ]\n}',
  ],
  ['cafe\u0301\u00a0\u00a0-->B[a\u00a0b]', 'cafe\u0301\u00a0\u00a0--> B[a\u00a0b]'],
])('formats %j', (text, tidy) => expect(formatted(text)).toBe(`${tidy}\n`));

it.each([
  ['a statement with an error', '  A  ->  B \nC[c] {\n\n\n  color  red\n }\n'],
  ['white space that matters', 'A[ [x] ]\nB[Queue: ]\n'],
  ['front matter', '---\ntitle:   Shop  \n\n\nconfig:\n    a: 1\n---\nA[a]\n'],
  ['a flowchart', 'flowchart LR\n   A-->B\n\n\n'],
  ['another kind of Mermaid', 'stateDiagram-v2\n   A-->B\n\n\n'],
  ['a Mermaid chart', 'pie\n   "Cats"  : 3\n\n\n'],
])('leaves %s as it is', (_, text) => expect(formatted(text)).toBe(text));

it('formats the lines beside those that it leaves', () => {
  expect(formatted('A-->B\n C -> D\nE[ [x] ]\nF-->G\n')).toBe('A --> B\n C -> D\nE[ [x] ]\nF --> G\n');
});

it('keeps each line end, and ends a bare file as its last line ended', () => {
  expect(formatted('\ufeff A-->B\nC-->D\r\nE-->F')).toBe('\ufeffA --> B\nC --> D\r\nE --> F\r\n');
});

it('keeps the margins of lists and quotes', () => {
  expect(
    formatted(
      '> - ```merfolk\n>     A[a]{\n>   x:1\n>   }\n>\n>\n>   A-->B\n>   ```\n\n\nA-->B ',
      'markdown',
    ),
  ).toBe('> - ```merfolk\n>   A[a] {\n>     x: 1\n>   }\n>\n>\n>   A --> B\n>   ```\n\n\nA-->B ');
});

it.each(readdirSync('examples').filter((name) => name.endsWith('.md')))(
  'has nothing to change in what the merfolk format prints of %s',
  async (name) => {
    for (const { graph } of open(readFileSync(`examples/${name}`, 'utf8'), 'markdown').diagrams) {
      const printed = new TextDecoder().decode(await exportGraph(graph, 'merfolk'));
      expect(formatted(printed)).toBe(printed);
    }
  },
);
