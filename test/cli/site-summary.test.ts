import { rmSync } from 'node:fs';
import { JSDOM } from 'jsdom';
import { describe, expect, it } from 'vitest';
import { project } from '../support/cli';
import { serve } from '../support/serve';

const pages = (...names: string[]) =>
  Object.fromEntries(names.map((name) => [`docs/${name}.md`, `# Page ${name}\n\n## One\n`]));

/** A line for each row: its depth, `#` for a part, `*` for the current page, its text and where it leads. */
function rowsOf(html: string, list = 'aside nav'): string[] {
  const rows = JSDOM.fragment(html).querySelectorAll(`${list} li`);
  return Array.from(rows, (row: Element) => {
    let indent = '';
    for (let at = row.parentElement?.closest('li'); at; at = at.parentElement?.closest('li')) indent += '  ';
    if (row.className === 'part') return `${indent}# ${row.textContent}`;
    const own = row.firstElementChild as Element;
    const mark = own.hasAttribute('aria-current') ? '*' : '';
    return `${indent}${mark}${own.textContent}${own.tagName === 'A' ? ` > ${own.getAttribute('href')}` : ''}`;
  });
}

function build(files: Record<string, string>, ...flags: string[]) {
  const folder = project(files);
  const again = (...more: string[]) => folder.run(['build', 'docs', '--site', '-o', 'out', ...more]);
  const rows = (page: string, list?: string) => rowsOf(folder.read(`out/${page}.html`), list);
  return { ...folder, ...again(...flags), again, rows };
}

describe('a SUMMARY.md', () => {
  it('orders, nests and groups the side bar as mdBook does, and keeps the pages that it does not list', () => {
    const { status, stderr, rows, read, list, path, again } = build(
      {
        ...pages('README', 'a', 'b b', 'z', 'thanks', 'loose', 'in/README', 'in/x', 'in/y', 'far/away'),
        'docs/SUMMARY.md': `# Summary\n\n[Foreword](README.md)\n\n# First\n
- [Zed & \`co\`](z.md)\n  - [Bee](b%20b.md)\n  - [Later]()\n- [In](in/README.md)\n  - [Why](in/y.md)\n
# Second\n\n* [Ay](./a.md) is the first letter\n* [Away](far/away.md)\n\n---\n\n[Thanks](thanks.md)\n[Web](https://example.org/)`,
      },
      '--strict',
    );
    expect([status, stderr]).toEqual([0, expect.stringMatching(/^Wrote a site of 12 pages/)]);
    expect(rows('b b')).toEqual([
      ...['Foreword > index.html', '# First', 'Zed & co > z.html', '  *Bee > b%20b.html', '  Later'],
      ...['In > in/index.html', '# Second', 'Ay > a.html', 'Away > far/away.html', '# '],
      ...['Thanks > thanks.html', 'Web > https://example.org/', '# Other pages', 'Page loose > loose.html'],
    ]);
    expect(rows('index')[0]).toBe('*Foreword > index.html');
    expect(rows('in/x').slice(3, 6)).toEqual(['In > index.html', '  Why > y.html', '  *Page in/x > x.html']);
    expect(read('out/b b.html')).toMatch(/"z\.html" rel="prev".*"in\/index\.html" rel="next"/);
    expect(read('out/merfolk-3d/search.js')).not.toContain('SUMMARY');

    // Both had these addresses when the side bar went by names, and neither has a row now.
    expect(list('out')).toEqual(expect.arrayContaining(['SUMMARY.html', 'far/index.html']));
    expect(rows('far/index', '.contents')).toEqual(['Page far/away > away.html']);
    rmSync(path('out/merfolk-3d/written.json'));
    expect(again('--strict').stderr).toMatch(/^Wrote/);
  });

  it('takes GitBook’s headings, links to headings and plain titles, and is the contents of a site with no index', () => {
    const { rows } = build({
      ...pages('a', 'b'),
      'docs/notes.txt': 'x',
      'docs/SUMMARY.md': `## Use <a id="u"></a>\n\n1. [B](b.md)\n   * [Its first](b.md#one)\n2. Others\n   * **[A](a.md)**\n   * [Notes](notes.txt)`,
    });
    expect(rows('b')).toEqual([
      ...['# Use', '*B > b.html', '  Its first > b.html#one'],
      ...['Others', '  A > a.html', '  Notes > notes.txt'],
    ]);
    expect(rows('index', '.contents')).toEqual([
      '# Use',
      'B > b.html',
      'Others',
      '  A > a.html',
      '  Notes > notes.txt',
    ]);
  });

  it('names each line that leads to no page, and fails only under --strict', () => {
    const { status, stderr, rows, again } = build({
      ...pages('a', 'b b'),
      'docs/draft.md': '---\ndraft: true\n---\n',
      'docs/SUMMARY.md': `- [A](a.md)\n- [Gone](gone.md)\n- [Soon](draft.md)\n- [B](b b.md)\n- [<b>&lt;i&gt;](a.md#two)`,
    });
    expect(status).toBe(0);
    for (const said of [
      /warning: docs.SUMMARY\.md:2: "gone\.md" leads nowhere/,
      /note: docs.SUMMARY\.md:3: "draft\.md" leads to a draft/,
      /note: docs.SUMMARY\.md:4: .* is no link/,
      /note: docs.SUMMARY\.md:5: .* finds no such heading/,
    ])
      expect(stderr).toMatch(said);
    expect(rows('a')).toEqual([
      '*A > a.html',
      'Gone',
      'Soon',
      '[B](b b.md)',
      '<i> > a.html#two',
      'Page b b > b%20b.html',
    ]);
    expect(again('--strict').status).toBe(1);
  });

  it('orders the folder that holds all that it lists', () => {
    const { rows } = build({
      ...pages('a', 'z', 'book/README', 'book/m', 'book/n'),
      'docs/book/SUMMARY.md': '- [Start](README.md)\n  - [N](n.md)\n- [M](m.md)',
      'docs/meta/SUMMARY.md': '- [Z](../z.md)',
    });
    expect(rows('book/n')).toEqual([
      ...['Z > ../z.html', 'Page a > ../a.html', 'Page book/README > index.html'],
      ...['  Start > index.html', '    *N > n.html', '  M > m.html'],
    ]);
  });

  it('is an ordinary page if it is prose', () => {
    const { rows } = build({
      ...pages('a', 'z'),
      'docs/SUMMARY.md': '# What we did\n\nAll went well.\n\n- We wrote [a](a.md)\n- [Z](z.md) too',
    });
    expect(rows('SUMMARY')).toEqual(['Page a > a.html', '*What we did > SUMMARY.html', 'Page z > z.html']);
  });

  it('leads through a long list, a stretch at a time', () => {
    const names = Array.from({ length: 45 }, (_, at) => `p${44 - at}`);
    const { rows } = build({
      ...pages(...names),
      'docs/SUMMARY.md': names.map((name) => `## Part ${name}\n- [${name}](${name}.md)\n`).join(''),
    });
    expect(rows('p0').slice(0, 2)).toEqual(['49 more… > p21.html', 'p20 > p20.html']);
    expect(rows('p44').at(-1)).toBe('48 more… > p23.html');
  });

  it('is followed by serve as it is edited', async () => {
    const { url, write, said } = await serve(
      { ...pages('a', 'b'), 'docs/SUMMARY.md': '- [B](b.md)' },
      'docs',
    );
    const rows = async () => rowsOf(await (await fetch(`${url}a.html`)).text());
    expect(await rows()).toEqual(['B > b.html', '*Page a > a.html']);
    write('docs/SUMMARY.md', '- [A](a.md)\n- [B](b.md)');
    await said(/Updated/);
    await expect.poll(rows).toEqual(['*A > a.html', 'B > b.html']);
  });
});
