import fc from 'fast-check';
import { expect, it } from 'vitest';
import { ALGORITHMS } from '../../layouts/types';
import { AST3DGenerator, Graph, MarkdownProcessor } from '../../src/index';
import { compile } from '../support/compile';
import { fuzzing, mutationsOf } from '../support/mutate';

const FRAGMENTS = [
  ...[...'[](){}<>~|"\'“”\\:;,&@#\n\r\t -.=*'],
  ...[
    '[[',
    '))',
    '-->',
    '<--',
    '-.->',
    '..>',
    '~~~',
    '→',
    '%%',
    '//',
    ' in ',
    '__proto__',
    '\u200b',
    '\ud83d',
    'e\u0301',
  ],
  ...[
    'flowpath ',
    'style ',
    'relstyle ',
    'align row ',
    'junction ',
    'graph3d ',
    '---\n',
    '1e999',
    '-0',
    ': contains',
    '@top',
  ],
];

const SAMPLES = [
  AST3DGenerator.getExampleSyntax(),
  `title: Yard
Z[Boundary: Zone] {scale: 3}
A{Component: a} in Z {position: [0, 4, 1], color: #f80}
b[Function: "b]"] in A
{
  link: "a.html", tags: [x, 2]
}
junction J; P~p~ & S((s)) -.->|go| J <--> A@face_3 : "x" #t
S --> b : contains
b --> b #t
flowpath "f" (..>): P --> Z --> P : "round"
style Person, b {opacity: 0.4, scale: "2,1,1"}
relstyle dependency {lineStyle: thick}
align column P S
align row J b`,
];

const soup = fc
  .array(fc.constantFrom(...FRAGMENTS, 'A', 'B', 'x: '), { maxLength: 30 })
  .map((parts) => parts.join(''));
const texts = fc.oneof(soup, mutationsOf(SAMPLES, FRAGMENTS), mutationsOf(SAMPLES, FRAGMENTS));

it('gives a graph and diagnostics that point into the text, whatever the text', () => {
  const property = fc.property(texts, (text) => {
    const lines = text.split(/\r\n?|\n/);
    for (const { line, column, endLine, message } of compile(text).diagnostics) {
      expect(column).toBeGreaterThanOrEqual(1);
      expect(column).toBeLessThanOrEqual(lines[line - 1].length + 1);
      expect(endLine).toBeGreaterThanOrEqual(line);
      expect(message).not.toMatch(/undefined|token/i);
    }
  });
  fc.assert(property, fuzzing(1500));
}, 0);

it('skips no line in silence', () => {
  const property = fc.property(soup, (text) => {
    const line = text.replace(/[\n\r;]/g, '');
    fc.pre(!/^[\s\u200b]*(?:$|%%|\/\/|graph3d|relstyle|style)/.test(line));
    const { nodes, diagnostics, metadata } = compile(line);
    expect(nodes.size + diagnostics.length + Object.keys(metadata).length).toBeGreaterThan(0);
  });
  fc.assert(property, fuzzing(1000));
}, 0);

it('lays out whatever it built, and stores it without loss', () => {
  const property = fc.property(texts, fc.constantFrom(...ALGORITHMS), (text, algorithm) => {
    const json = new AST3DGenerator({ layout: { algorithm } }).generateJSON(text);
    const stored = JSON.stringify(json);
    expect(JSON.stringify(Graph.fromJSON(JSON.parse(stored)))).toBe(stored);
  });
  fc.assert(property, fuzzing(300));
}, 0);

it('points into the file for any markdown', () => {
  const samples = SAMPLES.map(
    (sample) => `# T\n\n> - \`\`\`merfolk\n${sample.replace(/^/gm, '>   ')}\n>   \`\`\`\n`,
  );
  const property = fc.property(mutationsOf(samples, [...FRAGMENTS, '```', '<!--']), (markdown) => {
    const lines = markdown.split(/\r\n?|\n/);
    const diagrams = new MarkdownProcessor({ layout: { algorithm: 'none' } }).processMarkdown(markdown);
    for (const { line, column } of diagrams.flatMap((diagram) => diagram.diagnostics)) {
      expect(column).toBeLessThanOrEqual(lines[line - 1].length + 1);
    }
  });
  fc.assert(property, fuzzing(300));
}, 0);
