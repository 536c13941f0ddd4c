import { Box3, Vector3, type Mesh } from 'three';
import { OBJLoader } from 'three/addons/loaders/OBJLoader.js';
import { describe, expect, it } from 'vitest';
import { exportGraph } from '../../../src/export';
import { exported, placed, SAMPLES, textOf } from './samples';

describe('an OBJ', () => {
  it.each(Object.keys(SAMPLES))(
    'of %s has only proper lines, and every material that it uses',
    async (name) => {
      const { bytes, companions } = await exported(await SAMPLES[name](), 'obj');
      const lines = textOf(bytes).trimEnd().split('\n');
      const proper =
        /^(# [^\\\p{Cc}]*|(mtllib|usemtl|o|g) [^\s#\\\p{Cc}]+|vn?( -?[\d.]+){3}|f( \d+\/\/\d+){3,4})$/u;
      expect(lines.filter((line) => !proper.test(line))).toEqual([]);
      const named = (text: string, keyword: string) =>
        new Set(text.match(new RegExp(`(?<=^${keyword} ).*`, 'gm')));
      expect(named(textOf(companions.get('diagram.mtl')!), 'newmtl')).toEqual(named(textOf(bytes), 'usemtl'));
    },
  );

  it('has a group in its place and colour for each node, connection and label', async () => {
    const text =
      'A[Store: A] {position: [0,0,0]}; B[Store: B] {position: [6,2,0], color: "#ff0033"}\nA --> B; A --> B';
    const { bytes, companions } = await exported(placed(text), 'obj', { name: 'my shop' });
    const groups = new OBJLoader().parse(textOf(bytes)).children as Mesh[];
    expect(groups.map(({ name }) => name)).toEqual([
      'A',
      'B',
      'A_to_B',
      'A_to_B_2',
      'label_of_A',
      'label_of_B',
    ]);
    expect(new Box3().setFromObject(groups[1]).getCenter(new Vector3()).toArray()).toEqual([6, 2, 0]);
    const { name } = [groups[1].material].flat()[0];
    expect(textOf(bytes)).toContain('mtllib my_shop.mtl\n');
    expect(textOf(companions.get('my_shop.mtl')!)).toContain(`newmtl ${name}\nKd 1 0 0.2\n`);
  });

  it('letters both faces of a block', async () => {
    const graph = placed('flowchart LR\nA[I]');
    const [, label] = new OBJLoader().parse(textOf((await exported(graph, 'obj')).bytes)).children as Mesh[];
    const { min, max } = new Box3().setFromObject(label);
    const { position, scale } = graph.getNode('A')!.transform;
    expect(label.name).toBe('label_of_A');
    expect(Math.min(max.z - position.z, position.z - min.z)).toBeGreaterThan(scale.z / 2);
    expect(new Set(label.geometry.getAttribute('normal').array.filter((_, at) => at % 3 === 2))).toEqual(
      new Set([1, -1]),
    );
  });

  it('says when it leaves labels out', async () => {
    const nodes = Array.from({ length: 16 }, (_, at) => `n${at}[Store: ${'llll '.repeat(250)}]`);
    const { warnings } = await exported(placed(nodes.join('\n')), 'obj');
    expect(warnings).toEqual([expect.stringMatching(/it has 15 of the 16 labels/)]);
  });

  it('says when its colours have nowhere to go', async () => {
    const warnings: string[] = [];
    await exportGraph(placed('A[Store: A]'), 'obj', { onWarning: (message) => warnings.push(message) });
    expect(warnings).toEqual([expect.stringContaining('no colours without diagram.mtl')]);
  });
});
