import { describe, expect, test } from 'vitest';
import { write as writeHtml } from '../../src/formats/html';
import { openerScript } from '../../src/generated/opener-script';
import { AST3DGenerator, compileDocument, Graph, type PartialConfig } from '../../src/index';
import { writeCompactGraph } from '../../src/model/json-writer';
import { reopen } from '../../src/placement/reopen';
import { buildScene } from '../../src/scene/build-scene';
import { CLOSED } from '../support/closed';

const compile = (text: string, config?: PartialConfig) => new AST3DGenerator(config).generate(text);
const stored = (graph: Graph) => Graph.fromJSON(JSON.parse(JSON.stringify(graph)));
const drawingOf = (graph: Graph) => ({ ...writeCompactGraph(graph), closed: undefined });
const LOOKS = ['isometric', 'floors', 'flat'] as const;

describe('the look of a closed container', () => {
  test.each(LOOKS)('%s: it is one solid stack that counts what it holds, whatever its type', (look) => {
    const { nodes } = buildScene(stored(compile(CLOSED, { visual: { look } })));
    const stacks = nodes.filter(({ holds }) => holds);
    expect(stacks.map(({ texts }) => texts.flatMap(({ lines }) => lines))).toEqual([
      ['Orders', '3 inside'],
      ['Payment', '1 inside'],
    ]);
    for (const { enclosure, object, block } of stacks) {
      expect(enclosure).toBe(false);
      if (look === 'flat') expect(block?.details).toHaveLength(2);
      else expect(object?.figure.kind).toBe('stack');
    }
  });

  test.each(LOOKS)('%s: it has the colour that "color by" gives it', (look) => {
    const text = `${CLOSED}\nstyle web, orders {owner: sales}\ncolor by owner`;
    const [web, orders] = buildScene(compile(text, { visual: { look } })).nodes;
    expect(orders.block?.side ?? orders.color).toBe(web.color);
  });

  test('the size and the model of its frame are not the stack’s', () => {
    const [plain, sized] = ['', '\nstyle orders {scale: 9, model: "a.stl"}'].map((more) =>
      compile(CLOSED + more),
    );
    expect(sized.getNode('orders')!.transform).toEqual(plain.getNode('orders')!.transform);
  });

  test('what is inside decides the look, so that opening does not change it', () => {
    const graph = compile(`${CLOSED}\nstyle db {position: [0, 0, 0]}`);
    expect([graph, reopen(graph, new Set(graph.closed!.ids))].map(({ placement }) => placement.mode)).toEqual(
      ['flat', 'flat'],
    );
  });
});

describe('opening', () => {
  const config = { layout: { algorithm: 'grid', nodeSpacing: 4 }, visual: { look: 'flat' } } as const;

  test.each([
    [['orders'], 'close storage, pay'],
    [['storage'], 'close orders, pay'],
    [['orders', 'storage'], 'close pay'],
    [['orders', 'storage', 'pay'], ''],
  ])('%j, from JSON, gives the view that says "%s"', (opened, rest) => {
    const text = `${CLOSED}\nstyle db {color: red, legend: "Audited"}`;
    for (const each of [undefined, config])
      expect(drawingOf(reopen(stored(compile(text, each)), new Set(opened)))).toEqual(
        drawingOf(compile(text.replace(/close .*/, rest), each)),
      );
  });

  test('JSON keeps all of it, and opening leaves the view as it was', () => {
    const graph = compile(CLOSED);
    const json = graph.toJSON();
    reopen(graph, new Set(['orders', 'storage', 'pay']));
    expect(graph.toJSON()).toEqual(json);
    expect(stored(graph).toJSON()).toEqual(json);
  });

  test('a fault in what is stored names its place', () => {
    const json = compile(CLOSED).toJSON();
    json.closed!.connections[0].target.nodeId = 'gone';
    expect(() => Graph.fromJSON(json)).toThrow('closed.connections[0] refers to "gone"');
  });

  test('the icons and models inside are loaded and stored', async () => {
    const files = {
      'a.svg': '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 4 4"><path d="M0 0h4v4z"/></svg>',
      'a.obj': 'v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nf 1 3 2\nf 1 2 4\nf 2 3 4\nf 1 4 3\n',
    };
    const text = `${CLOSED}\nstyle checkout {icon: "./a.svg"}\nstyle charge {model: "a.obj"}`;
    const load = (path: string) => new TextEncoder().encode(files[path]);
    const { diagrams } = await compileDocument(text, { path: 'a.merfolk', load });
    const open = reopen(stored(diagrams[0].place()), new Set(['orders', 'pay']));
    expect(open.graphics.get(open.getNode('checkout')!.icon!.graphic)?.svg).toContain('M0 0h4v4z');
    expect(buildScene(open).nodes.find(({ id }) => id === 'charge')?.model?.path).toBe('a.obj');
  });

  test('only a page with a closed container holds the layouts, and they come without a parser', () => {
    const holdsOpener = (text: string) =>
      new TextDecoder().decode(writeHtml(compile(text), {})).includes(openerScript);
    expect([CLOSED, 'A --> B'].map(holdsOpener)).toEqual([true, false]);
    expect(openerScript).not.toMatch(/chevrotain/i);
  });
});
