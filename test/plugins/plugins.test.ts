import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import MarkdownIt from 'markdown-it';
import rehypeStringify from 'rehype-stringify';
import remarkParse from 'remark-parse';
import remarkRehype from 'remark-rehype';
import { unified } from 'unified';
import { afterAll, describe, expect, it } from 'vitest';
import markdownItMerfolk from '../../src/markdown-it';
import { Graph } from '../../src/model/graph';
import type { MerfolkOptions } from '../../src/plugins/options';
import remarkMerfolk from '../../src/remark';
import { parseHtml } from '../support/html';

const folder = mkdtempSync(join(tmpdir(), 'merfolk-plugins-'));
afterAll(() => rmSync(folder, { recursive: true }));

const remark = (options?: MerfolkOptions) =>
  unified().use(remarkParse).use(remarkMerfolk, options).use(remarkRehype).use(rehypeStringify);

const RENDERERS = {
  remark: (value: string, options?: MerfolkOptions, path?: string) =>
    String(remark(options).processSync({ value, path })),
  'markdown-it': (text: string, options?: MerfolkOptions, path?: string) =>
    new MarkdownIt().use(markdownItMerfolk, options).render(text, { path }),
};

const fence = (info: string, content = 'A[a] --> B[b]') => `\`\`\`${info}\n${content}\n\`\`\`\n`;
const FLOWS = 'A[a] --> B[b]\nflowpath "go" : A --> B';

describe.each(Object.entries(RENDERERS))('%s', (_name, render) => {
  function diagramsOf(text: string, options: MerfolkOptions = {}, path?: string) {
    const warnings: string[] = [];
    const page = parseHtml(
      render(text, { onWarning: (warning) => warnings.push(warning), ...options }, path),
    );
    const elements = [...page.querySelectorAll<HTMLElement>('merfolk-diagram')];
    const graphs = elements.map((element) => Graph.fromJSON(JSON.parse(element.getAttribute('graph')!)));
    return { page, elements, graphs, warnings };
  }

  it('turns a fence into an element with its graph and its picture', () => {
    const { elements, graphs, warnings } = diagramsOf(`# The *shop*\n\n${fence('Merfolk')}`);
    expect(graphs.map((graph) => [graph.name, [...graph.nodes.keys()]])).toEqual([['The shop', ['A', 'B']]]);
    expect(decodeURIComponent(elements[0].querySelector('img')!.src)).toMatch(
      /^data:image\/svg\+xml,.*<svg /s,
    );
    expect(elements[0].hasAttribute('theme')).toBe(false);
    expect(warnings).toEqual([]);
  });

  it('leaves other fences alone, and takes Mermaid flowcharts only when asked', () => {
    const text =
      fence('js') + fence('mermaid', 'flowchart LR\nA --> B') + fence('mermaid', 'sequenceDiagram');
    const languages = (options?: MerfolkOptions) =>
      [...diagramsOf(text, options).page.querySelectorAll('code')].map((code) => code.className);
    expect(languages()).toEqual(['language-js', 'language-mermaid', 'language-mermaid']);
    expect(languages({ mermaid: true })).toEqual(['language-js', 'language-mermaid']);
  });

  it("lets a fence's options win over the site's", () => {
    const text =
      fence('merfolk title="Own" height=60vh layout=grid', FLOWS) +
      fence('merfolk') +
      fence('merfolk layout=circular');
    const { elements, graphs } = diagramsOf(text, {
      title: 'Site',
      height: 300,
      flow: 'go',
      layout: 'circular',
      theme: 'dark',
    });
    expect(graphs.map(({ name }) => name)).toEqual(['Own', 'Site', 'Site']);
    expect(elements.map(({ style }) => style.height)).toEqual(['60vh', '300px', '300px']);
    expect(elements.map((element) => element.getAttribute('flow'))).toEqual(['go', null, null]);
    expect(elements[0].getAttribute('theme')).toBe('dark');
    const places = (graph: Graph) => [...graph.nodes.values()].map((node) => node.transform.position);
    expect(places(graphs[1])).toEqual(places(graphs[2]));
  });

  it("gives a diagram the site's look, unless its fence has one", () => {
    const { graphs } = diagramsOf(fence('merfolk') + fence('merfolk look=floors'), { look: 'flat' });
    expect(graphs.map(({ placement }) => placement.mode)).toEqual(['flat', 'floors']);
  });

  it('lays a fence out as it asks', () => {
    const chain = 'A[a] --> B[b] --> C[c] --> D[d] --> E[e]';
    const { graphs } = diagramsOf(fence('merfolk layout=circular', chain) + fence('merfolk', chain));
    expect(graphs[0].getBounds()).not.toEqual(graphs[1].getBounds());
  });

  it("warns of a fence's wrong options at its opening line, and draws it without them", () => {
    const { elements, warnings } = diagramsOf(
      `\n${fence('merfolk layout=round height="1px;color:red" flow=gone hieght=3')}`,
    );
    expect(warnings).toEqual([
      expect.stringMatching(/^2:1: layout must be one of .*grid.*"round"/),
      expect.stringMatching(/^2:1: height must be/),
      expect.stringMatching(/^2:1: Unknown option "hieght"/),
      expect.stringMatching(/^2:1: .*no flow path named "gone"/),
    ]);
    expect(elements[0].getAttribute('style')).toContain('clamp(380px');
  });

  it("refuses a site's wrong option", () => {
    expect(() => render('', { onError: 'ignore' as 'show' })).toThrow('onError must be one of fail, show');
    expect(() => render('', { mermiad: true } as MerfolkOptions)).toThrow('Unknown option "mermiad"');
  });

  it("keeps users' text as text", () => {
    const name = `{{ x }} {% x %} <b> </script> ' & &amp;`;
    const text =
      fence('merfolk title="<i>T</i>"', `A["${name}"]`) + fence('merfolk', `${name} -> <img src=x>`);
    const { page, graphs } = diagramsOf(text, { onError: 'show' });
    expect([graphs[0].name, graphs[0].getNode('A')?.name]).toEqual(['<i>T</i>', name]);
    expect(page.querySelector('.merfolk-error')?.textContent).toContain(`${name} -> <img src=x>`);
    expect(page.querySelector('figcaption')?.textContent).toBe('<i>T</i>');
    expect(page.querySelectorAll('b, i, script, .merfolk-error img')).toHaveLength(0);
  });

  it("throws with every error's place in the file, though the host cut the front matter", () => {
    const body = `${fence('merfolk', 'A -> B')}\n> \`\`\`merfolk\n> A[a]\n> A -> B\n> \`\`\`\n\n${fence('merfolk', 'C -> D')}`;
    const path = join(folder, 'page.md');
    writeFileSync(path, `---\ntitle: T\n---\n${body}`.replaceAll('\n', '\r\n'));
    let places: unknown;
    try {
      render(body, {}, path);
    } catch (error) {
      places = (error as Error).message.match(/^\S+(?=: )/gm);
    }
    expect(places).toEqual(['5:3', '10:5', '14:3'].map((place) => `${relative('.', path)}:${place}`));
  });

  it('shows an error in place of its diagram only', () => {
    const { page, graphs, warnings } = diagramsOf(fence('merfolk', 'A -> B') + fence('merfolk'), {
      onError: 'show',
    });
    expect(page.querySelector('[role=alert]')?.textContent).toMatch(/^2:3: /);
    expect(graphs).toHaveLength(1);
    expect(warnings).toHaveLength(1);
  });

  it('fails on a warning in strict mode', () => {
    expect(() => render(fence('merfolk', 'A[a] --> B'), { config: { parser: { strict: true } } })).toThrow(
      '2:10: ',
    );
  });

  it('loads a model from beside the page, and none from outside the root', () => {
    const root = join(folder, 'site');
    mkdirSync(root, { recursive: true });
    for (const place of [root, folder])
      writeFileSync(join(place, 'sail.obj'), 'v 0 0 0\nv 1 0 0\nv 0 1 1\nf 1 2 3\n');
    const text = fence('merfolk', 'A[a] {model: "sail.obj"}\nB[b] {model: "../sail.obj"}');
    const { graphs, warnings } = diagramsOf(text, { root }, join(root, 'page.md'));
    expect([...graphs[0].models.keys()]).toEqual(['sail.obj']);
    expect(warnings).toEqual([expect.stringMatching(/page\.md:3:\d+: .*outside/s)]);
  });
});

it("remark: warnings become the file's messages", () => {
  const { messages } = remark().processSync(fence('merfolk', 'A[a] --> B'));
  expect(messages).toMatchObject([{ line: 2, column: 10, source: 'merfolk-3d', ruleId: 'undeclared-node' }]);
});

it('markdown-it: an error in an included file names that file', () => {
  const [path, part] = [join(folder, 'whole.md'), join(folder, 'part.md')];
  writeFileSync(path, '# Whole\n\n<!--@include: part.md-->\n');
  writeFileSync(part, fence('merfolk', 'A -> B'));
  const render = () =>
    new MarkdownIt()
      .use(markdownItMerfolk)
      .render(`# Whole\n\n${fence('merfolk', 'A -> B')}`, { path, includes: [part] });
  expect(render).toThrow('part.md:2:3: ');
});
