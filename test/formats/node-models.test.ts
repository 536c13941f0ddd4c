import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { meshBounds, write3mf } from '../../src/3mf';
import { attachModels } from '../../src/export';
import { AST3DGenerator, Graph } from '../../src/index';
import { confinedReader } from '../../src/plugins/confined-reader';
import { attachBlocking } from '../../src/plugins/model-files';
import { painted } from '../mesh-files/3mf/samples';
import { bytesOf, convert, WEDGE_OBJ, type Files } from '../mesh-files/files';

const diagram = (...paths: string[]) =>
  new AST3DGenerator().generate(
    paths.map((path, place) => `N${place}[Component: Part] {model: "${path}"}`).join('\n'),
  );

async function attach(graph: Graph, files: Files) {
  const asked: string[] = [];
  await attachModels(
    graph,
    (path) => (
      asked.push(path),
      Promise.resolve(files[path] === undefined ? undefined : bytesOf(files[path]))
    ),
  );
  return asked;
}

describe('attachModels', () => {
  it('stands a model upright, centred, with 1 as its longest side', async () => {
    const graph = diagram('a.stl');
    await attach(graph, { 'a.stl': convert(WEDGE_OBJ, 'stl').bytes });
    const { extent, parts } = graph.models.get('a.stl')!;
    const { center, size } = meshBounds(parts[0].mesh);
    for (const box of [extent, size])
      expect(box).toEqual({ x: expect.closeTo(1 / 3), y: expect.closeTo(2 / 3), z: expect.closeTo(1) });
    expect([center, parts[0].color]).toEqual([{ x: 0, y: 0, z: 0 }, undefined]);
  });

  it('keeps the colours, also through the graph’s JSON', async () => {
    const graph = diagram('a.3mf');
    await attach(graph, { 'a.3mf': write3mf(painted()) });
    const { parts } = Graph.fromJSON(JSON.parse(JSON.stringify(graph))).models.get('a.3mf')!;
    expect(parts.map(({ color }) => color)).toEqual(['#20c040', '#0000ff', '#cc0033', '#bcbcbc']);
  });

  it('asks for each file once, and for side files by their paths from the diagram', async () => {
    const graph = diagram('parts/a.obj', './parts/a.obj', 'parts/a.obj');
    const files = {
      'parts/a.obj': `mtllib ../a.mtl\nusemtl red\n${WEDGE_OBJ}`,
      'a.mtl': 'newmtl red\nKd 1 0 0',
    };
    expect(await attach(graph, files)).toEqual(['parts/a.obj', 'a.mtl']);
    expect(graph.models.get('./parts/a.obj')?.parts[0].color).toBe('#ff0000');
  });

  it('warns at the line of each missing or broken model, and never passes on an address', async () => {
    const graph = diagram('gone.glb', 'bad.3mf', 'file:///a.glb', '/a.glb', 'dot.obj');
    const files = { 'bad.3mf': write3mf(painted()).subarray(0, 100), 'dot.obj': 'v 1 1 1\nf 1 1 1' };
    expect(await attach(graph, files)).toEqual(['gone.glb', 'bad.3mf', 'dot.obj']);
    const causes = [
      'no such file',
      'truncated',
      'nothing is fetched',
      'relative to the diagram',
      'no measurable size',
    ];
    expect(graph.diagnostics).toMatchObject(
      causes.map((cause, place) => ({
        code: 'bad-model',
        severity: 'warning',
        line: place + 1,
        message: expect.stringContaining(cause),
      })),
    );
    expect(graph.models.size).toBe(0);
  });

  it('says that a container does not show its model', async () => {
    const graph = new AST3DGenerator().generate(
      'Room[Boundary: Room] {model: "a.obj"}\nA[Function: A] in Room',
    );
    expect(await attach(graph, { 'a.obj': WEDGE_OBJ })).toEqual([]);
    expect(graph.diagnostics).toMatchObject([
      { line: 1, message: expect.stringContaining('drawn as a frame') },
    ]);
  });

  it('drops its earlier warning when a second try works', async () => {
    const graph = diagram('a.obj');
    await attach(graph, {});
    await attach(graph, { 'a.obj': WEDGE_OBJ });
    expect([graph.diagnostics, graph.models.size]).toEqual([[], 1]);
  });
});

describe('models on disk', () => {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'merfolk-models-')));
  const root = join(folder, 'project');
  mkdirSync(join(root, 'docs'), { recursive: true });
  writeFileSync(join(folder, 'outside.obj'), WEDGE_OBJ);
  writeFileSync(join(folder, 'outside.mtl'), 'newmtl red\nKd 1 0 0');
  writeFileSync(join(root, 'inside.obj'), WEDGE_OBJ);
  writeFileSync(join(root, 'reaching.obj'), `mtllib ../outside.mtl\nusemtl red\n${WEDGE_OBJ}`);
  symlinkSync(join(folder, 'outside.obj'), join(root, 'link.obj'));
  symlinkSync(root, join(folder, 'alias'));
  afterAll(() => rmSync(folder, { recursive: true }));

  function load(path: string, from = root) {
    const graph = diagram(path);
    const sought = new Set<string>();
    attachBlocking(graph, confinedReader(join(from, 'docs'), root, sought));
    return { files: [...sought], model: graph.models.get(path), message: graph.diagnostics[0]?.message };
  }

  it('are found from the diagram, and are watched even while missing', () => {
    expect(load('../inside.obj')).toEqual({ files: [join(root, 'inside.obj')], model: expect.anything() });
    expect(load('../inside.obj', join(folder, 'alias')).model).toBeDefined();
    expect(load('later.obj')).toEqual({
      files: [join(root, 'docs/later.obj')],
      message: expect.stringContaining('no such file'),
    });
    expect(load('../docs').message).toContain('not a file');
  });

  it.each(['../../outside.obj', '../../absent.obj', '../link.obj'])(
    'may not leave the root by %s',
    (path) => {
      expect(load(path)).toMatchObject({
        model: undefined,
        message: expect.stringContaining('It is outside'),
      });
    },
  );

  it('may not leave the root by a side file', () => {
    const { model, message } = load('../reaching.obj');
    expect([model?.parts[0].color, message]).toEqual([undefined, expect.stringContaining('It is outside')]);
  });
});
