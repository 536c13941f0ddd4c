import { readFileSync } from 'node:fs';
import { createHighlighter } from 'shiki';
import { afterAll, expect, it } from 'vitest';
import { colors } from '../../src/language/colors';
import { fenceGrammar, grammar } from '../../src/language/textmate';
import { open, textOf } from './support';

const SCOPES = {
  keyword: 'keyword.control',
  variable: 'variable.other.node',
  function: 'entity.name.function',
  type: 'entity.name.type',
  enumMember: 'variable.other.enummember',
  property: 'variable.other.property',
  operator: 'keyword.operator',
  string: 'string',
  number: 'constant.numeric',
  comment: 'comment',
};

const injection = {
  ...fenceGrammar,
  name: 'merfolk-fence',
  injectTo: ['text.html.markdown'],
  repository: {},
};
const shiki = await createHighlighter({ themes: ['nord'], langs: [grammar, injection, 'markdown'] });
afterAll(() => shiki.dispose());

/** The innermost scope of each character. */
function scopesOf(text: string, lang: 'markdown') {
  const scopes: string[] = [];
  for (const token of shiki
    .codeToTokensBase(text, { lang, theme: 'nord', includeExplanation: 'scopeName', tokenizeTimeLimit: 0 })
    .flat()) {
    let offset = token.offset;
    for (const { content, scopes: stack } of token.explanation ?? [])
      for (const end = offset + content.length; offset < end;) scopes[offset++] = stack.at(-1)!.scopeName;
  }
  return scopes;
}

const TRICKY = `graph3d Orders and more
owner: the team // why
@acme/ui<Library: Map<K, V>> in <Safe Zone>
pay((Service: Payments (EU))); me~Me~ in pay
odd[Function: "a ] in a name"] --> my-app.v2@top
style-->in : bug #7 #tour %% note
A -.->|"x"| B & C : "last" #tour {lineStyle: dotted, length: 2}
{Boundary: Yard}
A[a]
{
  color: #fff
  scale: [1, 2, 3], link: https://a.example/b
}
flowpath tour (-.->): A ..> B : The way
align row A B
style A, B {wireframe: true}
junction J
import "../model/shop.merfolk" %% why
show around pay 2, #pci, owner = web, tier=1, upstream A, Store, unless
show flow "Place an order" as sequence
hide downstream #"old one"; close pay
show[Show] --> import
color by owner
style #pci, around A 2, B {legend: "Cards"}
forbid link A, B --> Store : Pages go through a service
forbid path #public --> #pci unless around pay : "why"
forbid cycles in pay unless A
flowpath "Order" {
  A --> B : "ask" {note: "first"}
  A <-- B
} : "All of it"
flowpath short { A --> B }
A[never closed
B ==> C`;

it.each([
  ['awkward statements', `\`\`\`merfolk\n${TRICKY}\n\`\`\``],
  ['a fence in a list', '- item\n\n  ~~~~ merfolk "Title"\n  style A {color: red}\n  A --> B\n  ~~~~'],
  ['a fence in a quote', '> ```merfolk\n> flowpath p : A --> B\n> owner: me\n> ```'],
  ['the showcase', readFileSync('examples/showcase.md', 'utf8')],
])('colours %s as the lexer reads it', (_, text) => {
  const document = open(text, 'markdown');
  const scopes = scopesOf(text, 'markdown');
  const painted = colors(document);
  expect(painted.length).toBeGreaterThan(5);
  const wrong = painted.filter(
    ({ kind, start, end }) => !scopes.slice(start, end).every((each) => each.startsWith(SCOPES[kind])),
  );
  expect(wrong.map((each) => `${textOf(document, each)}: ${scopes[each.start]}`)).toEqual([]);
});

it('ends with its fence, whatever is left open, and stays out of other fences', () => {
  const text = '```merfolk\nA[a] {\n```\n\nA --> B\n\n````text\n```merfolk\nA --> B\n```\n````';
  expect(
    scopesOf(text, 'markdown')
      .slice(text.indexOf('A -->'))
      .filter((each) => each.endsWith('.merfolk')),
  ).toEqual([]);
});
