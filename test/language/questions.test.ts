import { describe, expect, it } from 'vitest';
import { colors } from '../../src/language/colors';
import { complete } from '../../src/language/complete';
import { fixesFor } from '../../src/language/fixes';
import { folds } from '../../src/language/folds';
import { hover } from '../../src/language/hover';
import { definition, pickedAt, references } from '../../src/language/navigate';
import { outline } from '../../src/language/outline';
import { applyEdits } from '../../src/language/text';
import { at, open, textOf } from './support';

const SHOP = `Cart{Component: Basket} {description: "Holds things"}
Pay((Payments)) in Bank
Bank[Boundary: Bank]
"node:fs"<fs>
Cart --> Pay : pays
flowpath "check out" : Cart --> Pay : "The way"
`;

describe('completion', () => {
  const labels = (typed: string) => complete(...at(SHOP + typed))?.suggestions.map(({ label }) => label);
  const IDS = ['Cart', 'Pay', 'Bank', 'node:fs'];

  it.each([
    ['Cart --> ‸', IDS],
    ['Cart --> Ba‸', IDS],
    ['Cart -->|x| Pay & ‸', IDS],
    ['X[x] in ‸', IDS],
    ['flowpath "b" : ‸', IDS],
    ['align row ‸', IDS],
    ['align ‸', ['row', 'column']],
    ['look: ‸', ['auto', 'isometric', 'floors', 'flat']],
    ['direction: ‸', ['TB', 'BT', 'LR', 'RL']],
    ['Cart --> Pay #‸', ['check out']],
    ['Cart --> Pay #ch‸', ['check out']],
    ['flowpath ‸', ['check out']],
    ['X[x] ‸', ['in']],
    ['Cart --> Pay : "x" {lineStyle: ‸}', ['solid', 'dashed', 'dotted', 'thick']],
    ['Bank@‸', ['front', 'back', 'top', 'bottom', 'right', 'left']],
    [
      'Cart --> Pay@‸',
      ['front', 'back', 'top', 'bottom', 'right', 'left', 'face_0', 'face_1', 'face_2', 'face_3'],
    ],
  ])('offers in %j exactly what fits', (typed, offered) => expect(labels(typed)).toEqual(offered));

  it.each([
    ['‸', 'flowpath', 'Store'],
    ['X[‸]', 'Store', 'Cart'],
    ['X[[St‸', 'Store', 'Cart'],
    ['X{‸}', 'Component', 'color'],
    ['X[x] {‸}', 'scale', 'lineStyle'],
    ['X[x] {\n  color: red\n  op‸\n}', 'opacity', 'heads'],
    ['Cart --> Pay : "x" {‸', 'lineStyle', 'scale'],
    ['style ‸', 'Hook', 'flowpath'],
    ['style Cart {‸}', 'wireframe', 'heads'],
    ['relstyle ‸', 'dataflow', 'Cart'],
    ['relstyle dataflow {‸}', 'heads', 'scale'],
  ])('offers in %j %s, and not %s', (typed, wanted, unwanted) => {
    expect(labels(typed)).toContain(wanted);
    expect(labels(typed)).not.toContain(unwanted);
  });

  it.each([
    '%% Ca‸',
    'Cart --> Pay : Ca‸',
    'Cart --> Pay : "Ca‸"',
    'X[Store: Ca‸]',
    'Cart -->|Ca‸| Pay',
    'graph3d Ca‸',
  ])('is silent in the free text of %j', (typed) => expect(labels(typed)).toBeUndefined());

  it.each([
    ['Cart --> no‸', 'node:fs', 'Cart --> "node:fs"'],
    ['Cart --> "no‸"', 'node:fs', 'Cart --> "node:fs"'],
    ['Cart --> Pay #c‸', 'check out', 'Cart --> Pay #"check out"'],
    ['X[[St‸]]', 'Store', 'X[[Store: ]]'],
  ])('in %j writes %s', (typed, label, result) => {
    const [document, offset] = at(SHOP + typed);
    const { suggestions, ...range } = complete(document, offset)!;
    const text = suggestions.find((each) => each.label === label)!.text!;
    expect(applyEdits(document.text, [{ ...range, text }])).toBe(SHOP + result);
  });

  it('offers ids in a flowchart, and nothing in its labels or in prose', () => {
    const ask = (typed: string) =>
      complete(...at(`Text\n\`\`\`mermaid\nflowchart TD\nA --> B\n${typed}\n\`\`\``, 'markdown'));
    expect(ask('A[x] --> ‸')?.suggestions.map(({ label }) => label)).toEqual(['A', 'B']);
    expect(ask('A[‸]')).toBeUndefined();
    expect(complete(...at('Ca‸\n```merfolk\nCart[c]\n```', 'markdown'))).toBeUndefined();
  });
});

describe('quick fixes', () => {
  it.each([
    ['Cart[c]\nCart --> Crat', 'Cart[c]\nCart --> Cart'],
    ['"a cart"[c] --> acart', '"a cart"[c] --> "a cart"'],
    ['A[a] -> B[b]', 'A[a] --> B[b]'],
    ['A[a] —> B[b]', 'A[a] --> B[b]'],
    ['A[a]; B[b]; flowpath p (→): A --> B', 'A[a]; B[b]; flowpath p (-->): A --> B'],
    ['A[a]@botom --> B[b]', 'A[a]@bottom --> B[b]'],
    ['Yard[y]; A[a] in <Yrad>', 'Yard[y]; A[a] in Yard'],
    ['A[a] in <Safe Zone>', '"Safe Zone"[Boundary: Safe Zone]\nA[a] in <Safe Zone>'],
    ['A[a]\nstlye A {color: red}', 'A[a]\nstyle A {color: red}'],
    ['relstyle dataflw {color: red}', 'relstyle dataflow {color: red}'],
    ['A[[load --> B[b]', 'A[[load]] --> B[b]'],
    ['A[a] --> B[b] : "open', 'A[a] --> B[b] : "open"'],
    ['title Shop', 'title: Shop'],
    [
      '> ```merfolk\r\n> A[a] --> Mail\r\n> ```',
      '> ```merfolk\r\n> Mail[Function: Mail]\r\n> A[a] --> Mail\r\n> ```',
    ],
  ])('mends %j', (text, mended) => {
    const document = open(text, text.includes('```') ? 'markdown' : 'merfolk');
    const after = document.edited([fixesFor(document, document.diagnostics[0])[0].edit]);
    expect(after.text).toBe(mended);
    expect(after.diagnostics).toEqual([]);
  });
});

it('tells of a node and of a flow path', () => {
  expect(hover(...at(`${SHOP}Pa‸y --> Cart`))).toMatchObject({
    title: 'Payments',
    subtitle: 'service in Bank',
    facts: [
      ['From', 'Cart (pays)'],
      ['To', 'Cart'],
      ['Flow paths', 'check out'],
    ],
  });
  expect(hover(...at(SHOP.replace('Basket', 'Bas‸ket')))?.description).toBe('Holds things');
  expect(hover(...at(SHOP.replace('in Bank', 'in B‸ank')))?.facts).toEqual([['Holds', 'Pay']]);
  expect(hover(...at(SHOP.replace('check', 'ch‸eck')))).toMatchObject({
    description: 'The way',
    facts: [['Through', 'Cart → Pay']],
  });
});

it('finds the declaration that counts, and every use', () => {
  const [document, offset] = at('Y[first]\nY[Yard]\nA[a] in Ya‸rd\nA --> Y : Y');
  expect(definition(document, offset)).toEqual({ start: 9, end: 10 });
  expect(references(document, offset).map((each) => [textOf(document, each), each.isDeclaration])).toEqual([
    ['Y', true],
    ['Y', true],
    ['Yard', false],
    ['Y', false],
  ]);
  expect(pickedAt(document, document.text.length)?.occurrence.name).toBe('A');
});

it('outlines and folds each diagram', () => {
  const document = open(
    '# Shop\n```merfolk\n%% Parts\nB[Boundary: b]\nA[a] in B {\n  x: 1\n}\n\nflowpath p : A --> B\n```',
    'markdown',
  );
  const [{ name, children }] = outline(document);
  expect([name, ...children.map((each) => `${each.kind} ${each.name}: ${each.detail}`)]).toEqual([
    'Shop',
    'container B: boundary',
    'node A: function in B',
    'path p: flow path',
  ]);
  expect(folds(document).map(({ line, endLine }) => `${line}-${endLine}`)).toEqual(['2-9', '3-7', '5-6']);
});

it('colours a word by what it does, not by how it is spelt', () => {
  const document = open('style[Store: in] in flowpath {n: 2} %% c\nflowpath p : style@top --> in : text');
  expect(
    colors(document)
      .map((each) => `${textOf(document, each)}=${each.kind}`)
      .join(' '),
  ).toBe(
    'style=variable Store=type in=keyword flowpath=variable n=property 2=number %% c=comment ' +
      'flowpath=keyword p=function style=variable @top=enumMember -->=operator in=variable text=string',
  );
});
