import { execFileSync } from 'node:child_process';
import { NodeIO } from '@gltf-transform/core';
// @ts-expect-error The package has no types.
import { validateBytes } from 'gltf-validator';
import { expect, it } from 'vitest';
import { attachModels, exportGraph } from '../../src/export';
import { AST3DGenerator, Graph } from '../../src/index';
import { PNG } from '../mesh-files/3mf/samples';
import { bytesOf, WEDGE_DAE, wedgePly } from '../mesh-files/files';
import { draco, meshopt, textured, webp } from '../mesh-files/gltf-samples';
import { project, ROOT } from '../support/cli';

async function withModel(file: string | Uint8Array) {
  const graph = new AST3DGenerator().generate(
    'A[a] {model: "m"}\nB[b] {model: "m", opacity: 0.5}\nC[c] {model: "m"}',
  );
  await attachModels(graph, () => bytesOf(file));
  return graph;
}
const FILES = { draco, meshopt, webp, collada: WEDGE_DAE, ply: wedgePly() };

it.each(Object.entries(FILES))("a node's model may be %s", async (_, file) => {
  const { diagnostics, models } = await withModel(file);
  expect(diagnostics).toEqual([]);
  expect(models.get('m')!.surfaces!.map(({ indices }) => indices.length)).toEqual([12]);
});

it('the markdown-it plugin, which cannot wait, reads them all too', () => {
  const { folder } = project(FILES);
  const page = `\`\`\`merfolk\n${Object.keys(FILES)
    .map((name) => `${name}[a] {model: "${name}"}`)
    .join('\n')}\n\`\`\``;
  const script = `import MarkdownIt from 'markdown-it';
    import plugin from 'merfolk-3d/markdown-it';
    const html = new MarkdownIt().use(plugin, { root: process.argv[1] }).render(process.argv[2]);
    console.log(html.match(/surfaces/g).length);`;
  expect(
    execFileSync(process.execPath, ['--input-type=module', '-e', script, folder, page], {
      cwd: ROOT,
      encoding: 'utf8',
    }),
  ).toBe('5\n');
});

it("keeps its texture in the diagram's GLB, once, also after a trip through JSON", async () => {
  const graph = Graph.fromJSON(JSON.parse(JSON.stringify(await withModel(textured))));
  const glb = await exportGraph(graph, 'glb');
  expect((await validateBytes(glb)).issues.numErrors).toBe(0);
  const root = (await new NodeIO().readBinary(glb)).getRoot();
  const [a, b, c] = ['A', 'B', 'C'].map((id) =>
    root
      .listNodes()
      .find((node) => node.getExtras().id === id)!
      .getMesh()!,
  );
  const [solid, faint] = [a, b].map((mesh) => mesh.listPrimitives()[0].getMaterial()!);
  expect([...solid.getBaseColorTexture()!.getImage()!]).toEqual([...PNG]);
  expect([solid.getMetallicFactor(), solid.getAlphaMode(), faint.getAlpha()]).toEqual([0.25, 'MASK', 0.5]);
  expect([a === c, faint.getBaseColorTexture() === solid.getBaseColorTexture()]).toEqual([true, true]);
});

it.each([
  ['"uvSet":1', '"uvSet":2', 'a texture without its image or its uvs'],
  ['"image":0', '"image":1', 'a texture without its image or its uvs'],
  ['"normals":[', '"normals":[1,', 'a surface whose lists differ in length'],
  ['"data":"', '"data":"*', 'an image that is not base64'],
])('is refused in JSON where %s becomes %s', async (from, to, message) => {
  const text = JSON.stringify(await withModel(textured)).replace(from, to);
  expect(() => Graph.fromJSON(JSON.parse(text))).toThrow(message);
});
