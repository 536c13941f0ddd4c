import fc from 'fast-check';
import { JSDOM } from 'jsdom';
import MarkdownIt from 'markdown-it';
import { describe, expect, it } from 'vitest';
import { sitePage } from '../../src/formats/site/site-page';

function page(markdown: string, isMdx = false) {
  const said: string[] = [];
  const made = sitePage(
    { name: 'a', markdown, isMdx, diagrams: [] },
    { address: 'a.html', name: 'a' },
    {
      mend: (written) => (/^\s*javascript:/i.test(written) ? undefined : written),
      resolve: (label) => (label === 'known' ? 'b.html#known' : undefined),
      setApart: (kind, line) => said.push(`${line} ${kind}`),
      note: (message, line) => said.push(`${line} ${message}`),
    },
  );
  const html = made.content().main.join('').replace('<h1>a</h1>\n', '').trim();
  return { ...made, said, html, dom: JSDOM.fragment(html) as DocumentFragment };
}

it.each([
  [':tada: :+1: `:tada:` 12:100:30 :nope: \\:x:', '<p>🎉 👍 <code>:tada:</code> 12:100:30 :nope: :x:</p>'],
  [
    '(www.example.dev/a_b). example.org',
    '<p>(<a href="http://www.example.dev/a_b">www.example.dev/a_b</a>). example.org</p>',
  ],
  ['[Go](b){ .button #go onclick="x()" }', '<p><a href="b" id="go">Go</a></p>'],
  ['![A](a.png){: width="30px" style="top:0" }', '<p><img src="a.png" width="30" alt="A"></p>'],
  ['**Bold**{ #b } and `x`{.sh}', '<p><strong id="b">Bold</strong> and <code>x</code></p>'],
  ['Text\n{: #p .note }', '<p id="p">Text</p>'],
  ['## Title { #own .wide }', '<h2 id="own"><span id="title"></span>Title</h2>'],
  ['## GET /a/{id}', '<h2 id="get-aid"><span id="get-a-id"></span>GET /a/{id}</h2>'],
  ['Pass { a=1 } or `x`{y}', '<p>Pass { a=1 } or <code>x</code>{y}</p>'],
  [
    '[`Model`][pkg.Model], [pkg.f][] and [it][known]',
    '<p><a><code>Model</code></a>, <a>pkg.f</a> and <a href="b.html#known">it</a></p>',
  ],
  [':tada::x: 见[文档][ref]', '<p>🎉❌ 见<a>文档</a></p>'],
  ['[a [b][c] d](e)', '<p><a href="e">a b d</a></p>'],
  ['m[i][j] [1][2] [-v][-q] \\[a][b]', '<p>m[i][j] [1][2] [-v][-q] [a][b]</p>'],
  ['See [it][there].\n[there]: b.md', '<p>See <a href="b.md">it</a>.</p>'],
  [
    '$5 and $10, $HOME/$USER, ${a}${b}, \\$x$ \\(see above\\)',
    '<p>$5 and $10, $HOME/$USER, ${a}${b}, $x$ (see above)</p>',
  ],
  ['copy <source> at <time>', '<p>copy &lt;source&gt; at &lt;time&gt;</p>'],
  ['Term\n:   Meaning', '<dl>\n<dt>Term</dt>\n<dd>Meaning</dd>\n</dl>'],
  [
    '!!! tip "Use `x` :x:"\n    So',
    '<section class="admonition"><header>Use <code>x</code> ❌</header><p>So</p>\n</section>',
  ],
  ['/// note | Mind\nSo\n///', '<section class="admonition"><header>Mind</header><p>So</p>\n</section>'],
  [
    '<iframe src="https://example.com/v" title="Talk"></iframe>',
    '<p><a href="https://example.com/v">Talk</a></p>',
  ],
  [
    '<section><video src="a.mp4" poster="a.png" controls onplay="x()"><source src="a.webm"></video></section>',
    '<section><video src="a.mp4" poster="a.png" controls=""><source src="a.webm"></video></section>',
  ],
])('renders %j', (markdown, html) => expect(page(markdown)).toMatchObject({ html, said: [] }));

it.each([
  '| A |\n| - |\n| returns {:ok} |\n| ends in {.js} |\n| closes {#each} |',
  'The log shows:\n{status=ok count=3}',
  '## Config {debug=true}',
  '[BUG][UI] `grid`[row][col] 数组[i][j] map_[key][sub]',
  'It costs $20 per month, billed in dollars ($).',
  'Use "$" or "$" signs. The PID is $$ and the Makefile needs $$',
  'file\\(s\\) \\(ID\\) \\(e.g. v2\\)\n\n\\[RFC_2119\\]',
  '$$\n\n## Costs\n\nSome words\n\n$$',
  '2001:db8::a::1 fe80::abcd::1 /users/:id:/x',
  '/etc/pool.d/www.conf',
])('leaves the prose %j as CommonMark has it', (markdown) => {
  const { dom, said } = page(markdown);
  const plain = JSDOM.fragment(new MarkdownIt().render(markdown)) as DocumentFragment;
  expect([dom.textContent.trim(), dom.querySelector('a, svg'), said]).toEqual([
    plain.textContent.trim(),
    null,
    [],
  ]);
});

it('finds a footnote in any case, and keeps both of two with one label', () => {
  const { dom } = page('A[^Note] `[^NOTE]`\n\n[^note]: first\n[^note]: second');
  expect(dom.textContent.match(/[\w^]+/g)).toEqual(['A1', '^NOTE', 'first', 'second']);
});

it('numbers footnotes as they are used, leads there and back, and loses none', () => {
  const { dom, anchors } = page(
    'One[^b] two[^a] again[^b] ^[a-z]\n\n[^a]: Apple\n[^b]: Bean\n\n    More\n[^c]: Unused',
  );
  expect(dom.querySelector('p')!.textContent).toBe('One1 two2 again1 ^[a-z]');
  expect(Array.from(dom.querySelectorAll('.footnotes li'), (item) => item.textContent.match(/\w+/g))).toEqual(
    [['Bean', 'More'], ['Apple'], ['Unused']],
  );
  const targets = Array.from(dom.querySelectorAll('a'), (link) => link.getAttribute('href')!.slice(1));
  expect([targets.length, targets.filter((id) => !anchors.has(id))]).toEqual([6, []]);
});

it('keeps a link that a footnote follows', () => {
  const { dom } = page('[it][^a]\n\n[it]: b.md\n[^a]: Note');
  expect(
    Array.from(dom.querySelector('p')!.querySelectorAll('a'), (link) => link.getAttribute('href')),
  ).toEqual(['b.md', '#fn:1']);
});

it('shows a heading or a term that a generator would make of a comment', () => {
  const { dom, said } = page(
    '## <!-- md:setting a -->\n\n<!-- md:option b -->\n\n:   One\n\n    Two\n\n<!-- private -->',
  );
  expect(Array.from(dom.querySelectorAll('h2, dt, dd p'), (each) => each.textContent)).toEqual([
    'md:setting a',
    'md:option b',
    'One',
    'Two',
  ]);
  expect([dom.textContent.includes('private'), said]).toEqual([false, ['1 <!-- … -->', '3 <!-- … -->']]);
});

describe('mathematics', () => {
  it.each([
    ['So $a_1 * b_2 * c$.', 'a_1 * b_2 * c', false],
    ['So $`a<b`$.', 'a<b', false],
    ['So \\(\\alpha\\).', '\\alpha', false],
    ['So\n$$\na\n=\nb \\tag{1}\n$$', 'a\n=\nb \\tag{1}', true],
    ['- So\n\n  \\[\n  x^2\n  \\]', 'x^2', true],
    ['```math\nx^2\n```', 'x^2', true],
    [
      '\\begin{align}\na &= b \\\\\nc &= d\n\\end{align}',
      '\\begin{align}\na &= b \\\\\nc &= d\n\\end{align}',
      true,
    ],
  ])('draws %j', (markdown, tex, isDisplay) => {
    const { dom, said } = page(markdown);
    const formula = dom.querySelector('svg.math:has(path)');
    expect([formula?.getAttribute('aria-label'), !!formula?.closest('.display'), said]).toEqual([
      tex,
      isDisplay,
      [],
    ]);
  });

  it('shows what it cannot read as its source, with a note', () => {
    expect(page('\nSo $\\nope<i>$')).toMatchObject({
      html: '<p>So <code>\\nope&lt;i&gt;</code></p>',
      said: [expect.stringMatching(/^2 Cannot read the formula .*Undefined control sequence/)],
    });
  });
});

describe('an inline svg', () => {
  it('keeps its shapes, styles and name, across blank lines and inside a sentence', () => {
    const block =
      '<svg viewBox="0 0 9 9" width="90">\n<title>Dot</title><style>.a{fill:red}</style>\n\n    <circle class="a" r="4"/><text>a&nbsp;& b</text>\n</svg>';
    const { dom, said } = page(`${block}\n\nA <svg width="8" height="8"><path d="M0 0h8"/></svg> and <path>`);
    expect(dom.querySelector('svg[aria-label=Dot][width="90"] circle')?.getAttribute('fill')).toBe('red');
    expect([dom.querySelectorAll('svg path').length, dom.textContent.replace(/\s+/g, ' '), said]).toEqual([
      1,
      'a & b A and <path>',
      [],
    ]);
  });

  it('loses what could run or fetch, with a note', () => {
    const inner =
      '<script>x()</script><a href="javascript:x()"><rect width="1" height="1" onclick="x()"/></a><image href="//example.com/a"/>';
    const { html, said } = page(`<svg viewBox="0 0 1 1" onload="x()">${inner}</svg>`);
    expect(html).toMatch(/<rect width="1" height="1"\/>/);
    expect(html).not.toMatch(/x\(\)|example/);
    expect(said).toEqual([expect.stringContaining('without event handlers, <script>, links')]);
  });
});

it('sets apart what only another generator can expand, and no container', () => {
  const blocks = [
    '::: tip\nA tip\n:::',
    '::: pkg.mod\n    options:\n      members: [a]',
    '::: pkg',
    '--8<-- "a.md"',
    '--8<--\na.md\nb.md\n--8<--',
    '{% include "a.md" %}',
    '{{ table }}',
    '<Partial a={1} />',
    '<style>\np { color: red }\n</style>',
    '```py\n--8<-- "a.py"\n```',
    'Version {{ version }} :material-check:',
  ];
  const { dom, said } = page(blocks.join('\n\n'));
  expect(Array.from(dom.querySelectorAll('.unexpanded span + code'), (code) => code.textContent)).toEqual(
    blocks.slice(1, 9).map((block) => block.split('\n')[0].replace('{1}', '"1"')),
  );
  expect(dom.querySelector('details.unexpanded pre')?.textContent).toContain('members: [a]');
  expect(Array.from(dom.querySelectorAll('.admonition'), (each) => each.textContent.trim())).toEqual([
    'TipA tip',
  ]);
  expect(said).toEqual([
    ...[
      '5 ::: module',
      '9 ::: module',
      '11 --8<--',
      '13 --8<--',
      '18 {% … %}',
      '20 {{ … }}',
      '22 <Component />',
    ],
    ...['24 <style>', '28 --8<--', '32 {{ … }}', '32 :icon:'],
  ]);
});

describe('a heading', () => {
  const idsOf = (markdown: string) => Array.from(page(markdown).dom.querySelectorAll('h2'), ({ id }) => id);

  it('has the id that GitHub gives it', () => {
    const headings = [
      'A',
      'A',
      'A 1',
      'A-1',
      'C++ & `Go`',
      'Größe ½',
      ':tada: New',
      '🎉 Old',
      'Shop ![build](b.svg)',
      'a_b <b>c</b>',
    ];
    expect(idsOf(headings.map((text) => `## ${text}`).join('\n'))).toEqual([
      'a',
      'a-1',
      'a-1-1',
      'a-1-2',
      'c--go',
      'größe-',
      'tada-new',
      '-old',
      'shop-',
      'a_b-c',
    ]);
  });

  it('leaves an id to the heading that asks for it', () => {
    expect(idsOf('## Use\n## Other {#use}\n## Third {/* #own */}')).toEqual(['use-1', 'use', 'own']);
  });

  it.each([
    ['MkDocs', 'Q & A: café', 'q-a-cafe'],
    ['MkDocs', 'Use\n## Use', 'use_1'],
    ['MkDocs', '`a.b()` - c', 'ab-c'],
    ['MkDocs', ':material-web: Web', 'web'],
    ['Docusaurus', ':tada: New', '-new'],
    ['Docusaurus 1', 'a.b(c)', 'a-b-c'],
  ])('is also reached by what %s makes of %j', (_, text, id) => {
    expect(page(`## ${text}`).dom.querySelector(`h2 > [id="${id}"]`)).not.toBeNull();
  });
});

it.each([
  ['title: >-\n  Two\n  lines', 'Two lines'],
  ["title: 'It''s: here' # why", "It's: here"],
  ['"title": "Caf\\u00e9"', 'Café'],
  ['text: |\n  ---\n  title: no\ntitle: 1.10', '1.10'],
  ['{title: Flow}', 'Flow'],
  ['title: [WIP]', '[WIP]'],
  ['título: x', 'a'],
])('reads the front matter %j as YAML', (yaml, title) => {
  const made = page(`---\n${yaml}\n---\nBody`);
  expect([made.title, made.said, made.dom.textContent.replace(title, '').trim()]).toEqual([
    title,
    [],
    'Body',
  ]);
});

it('reads front matter that is no YAML by its lines, and says so', () => {
  expect(page('---\ntitle: A: b\n---\n')).toMatchObject({
    title: 'A: b',
    said: [expect.stringContaining('is no YAML')],
  });
});

it('lets no mix of its markup make a script, a handler or a style', () => {
  const piece = fc.constantFrom(
    ...[
      '<svg viewBox="0 0 1 1">',
      '</svg>',
      '<rect width="1" height="1"/>',
      '<title>',
      '</title>',
      '<style>',
      '<script>',
      '<video ',
      '<img src=a ',
    ],
    ...[
      'onerror=x ',
      '"',
      "'",
      '>',
      '<',
      '<!--',
      '-->',
      '{',
      '}',
      '{: ',
      '#',
      'title=',
      '$',
      '$$',
      '\\(',
      '\\)',
      '\\text{',
      '[',
      ']',
      '[^a]',
      ': ',
      '(javascript:x)',
    ],
    ...[
      '\n',
      '\n\n',
      '    ',
      '## ',
      '::: a.b',
      '!!! a "',
      '`',
      '*',
      ':x:',
      'www.a.b',
      '<A b={',
      '/>',
      '<iframe src="javascript:x" ',
      'a',
    ],
  );
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 25, size: 'max' }), fc.boolean(), (pieces, isMdx) => {
      for (const element of page(pieces.join(''), isMdx).dom.querySelectorAll('*')) {
        expect(element.localName).not.toMatch(/^(?:script|style|iframe)$/);
        for (const { name, value } of element.attributes)
          expect(`${name}=${value}`).not.toMatch(/^(?:on|(?:href|src)=\s*javascript)/i);
      }
    }),
    { seed: 27, numRuns: Number(process.env.FUZZ_RUNS ?? 500) },
  );
});
