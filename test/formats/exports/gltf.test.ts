import { getBounds, NodeIO, type Node } from '@gltf-transform/core';
// @ts-expect-error The package has no types.
import { validateBytes } from 'gltf-validator';
import { Matrix4, Vector3 } from 'three';
import { describe, expect, it } from 'vitest';
import { splitShells } from '../../../src/geometry/topology';
import type { Graph } from '../../../src/index';
import { generateDiagram } from '../../bench/generate-diagram';
import { AWKWARD, example, exported, placed, SAMPLES, textOf } from './samples';

async function open(graph: Graph) {
  const root = (
    await new NodeIO()
      .setLogger({ debug() {}, info() {}, warn() {}, error() {} })
      .readBinary((await exported(graph, 'glb')).bytes)
  ).getRoot();
  const ofKind = (kind: string) => root.listNodes().filter((node) => node.getExtras().kind === kind);
  const byId = (id: string) => root.listNodes().find((node) => node.getExtras().id === id)!;
  return { root, ofKind, byId };
}

const near = (values: number[]) => values.map((value) => expect.closeTo(value, 2));
const primitiveOf = (node: Node) => node.getMesh()!.listPrimitives()[0];
const labelOf = (node: Node) =>
  node
    .listChildren()
    .find((child) => child.getExtras().kind === 'label')
    ?.getExtras().text;

describe.each(['glb', 'gltf'] as const)('gltf-validator on %s', (format) => {
  it.each(Object.keys(SAMPLES))('has no error or warning for %s', async (name) => {
    const { issues } = await validateBytes((await exported(await SAMPLES[name](), format)).bytes);
    expect(issues.messages.filter(({ severity }: { severity: number }) => severity < 2)).toEqual([]);
  });
});

describe('a glTF scene', () => {
  it('has each node in its place, nested as in the diagram', async () => {
    const graph = await example('showcase.md');
    const { ofKind, byId } = await open(graph);
    expect(ofKind('node')).toHaveLength(graph.nodes.size);
    for (const { id, name, parent, transform } of graph.nodes.values()) {
      expect(byId(id).getName()).toBe(name);
      expect(byId(id).getParentNode()!.getExtras().id).toBe(parent);
      expect(byId(id).getWorldTranslation()).toEqual(near(Object.values(transform.position)));
    }
  });

  it('has ids, types, properties and flow paths in extras', async () => {
    const { byId } = await open(
      placed('A{Component: Till} {owner: "shop"}; B[Store: B]\nA --> B : "saves" #sale'),
    );
    expect(byId('A').getExtras()).toMatchObject({
      type: 'component',
      properties: { owner: 'shop' },
      flowPaths: ['sale'],
    });
    expect(byId('conn_0').getExtras()).toMatchObject({
      source: 'A',
      target: 'B',
      label: 'saves',
      flowPaths: ['sale'],
    });
  });

  it('shares a mesh between nodes that look alike, and takes linear materials from the config', async () => {
    const material = { metalness: 0.5, roughness: 0.25 };
    const text = 'A[Store: A] {color: "#808080"}; B[Store: B] {color: "#808080"}; C[Store: C] {opacity: 0.5}';
    const { byId } = await open(placed(text, { visual: { material } }));
    expect(byId('A').getMesh()).toBe(byId('B').getMesh());
    expect(primitiveOf(byId('A')).getIndices()).toBe(primitiveOf(byId('C')).getIndices());
    const grey = primitiveOf(byId('A')).getMaterial()!;
    expect(grey.getBaseColorFactor()).toEqual(near([0.216, 0.216, 0.216, 0.9]));
    expect([grey.getMetallicFactor(), grey.getRoughnessFactor(), grey.getAlphaMode()]).toEqual([
      0.5,
      0.25,
      'OPAQUE',
    ]);
    expect(primitiveOf(byId('C')).getMaterial()!.getAlphaMode()).toBe('BLEND');
  });

  it('builds frames, tubes, dashes and heads, and leaves out what the nesting implies', async () => {
    const text =
      'A[Store: A]; B[Store: B]; A --- B; A --> B; A <--> B; A -.-> B; C{Component: C}; f[Function: f]; f --> C; Z[Boundary: Z]';
    const { byId } = await open(placed(text));
    const pieces = (id: string) => {
      const primitive = primitiveOf(byId(id));
      const positions = new Float32Array(primitive.getAttribute('POSITION')!.getArray());
      return splitShells({ positions, indices: new Uint32Array(primitive.getIndices()!.getArray()) }).length;
    };
    expect(['conn_0', 'conn_1', 'conn_2', 'Z', 'C'].map(pieces)).toEqual([1, 2, 3, 12, 30]);
    expect(pieces('conn_3')).toBeGreaterThan(3);
    expect(byId('conn_4').getMesh()).toBeNull();
  });

  it("draws a user's model in its colours, within its node's box", async () => {
    const graph = await example('pump-station.md');
    const { byId } = await open(graph);
    const [{ id, transform }] = graph.nodes.values();
    const node = byId(id);
    node.listChildren().forEach((child) => child.dispose());
    const { min, max } = getBounds(node);
    expect(Math.max(...max.map((value, axis) => value - min[axis]))).toBeCloseTo(transform.scale.y, 2);
    expect(node.getMesh()!.listPrimitives().length).toBeGreaterThan(1);
  });

  it.each([20, 200])('labels every node and connection among %d nodes', async (count) => {
    const graph = placed(generateDiagram(count));
    const { ofKind } = await open(graph);
    expect(ofKind('node').map(labelOf)).toEqual(Array.from(graph.nodes.values(), ({ name }) => name));
    const drawn = ofKind('connection').filter((node) => node.getMesh());
    expect(drawn.map(labelOf)).toEqual(drawn.map((node) => node.getExtras().label));
  });

  it("sizes a large diagram's main names for its camera, and the others for a visitor", async () => {
    const members = Array.from({ length: 300 }, (_, at) => `n${at}[Store: n${at}] in Z${at % 4}`);
    const zones = [0, 1, 2, 3].map((zone) => `Z${zone}[Boundary: Zone ${zone}]`);
    const { root, ofKind } = await open(
      placed([...zones, ...members].join('\n'), { layout: { nodeSpacing: 12 } }),
    );
    const camera = root.listNodes().find((node) => node.getCamera())!;
    const eye = new Vector3(...camera.getWorldTranslation());
    const focalPixels = 400 / Math.tan(camera.getCamera()!.getYFov() / 2);
    const labels = (start: string) =>
      ofKind('label').filter((label) => String(label.getExtras().text).startsWith(start));
    const pixels = labels('Zone').map(
      (label) =>
        (label.getScale()[0] * focalPixels) / eye.distanceTo(new Vector3(...label.getWorldTranslation())),
    );
    expect(pixels).toHaveLength(4);
    expect(Math.min(...pixels)).toBeGreaterThan(8);
    expect(Math.max(...labels('n').map((label) => label.getScale()[0]))).toBeLessThanOrEqual(3);
  });

  it("has the diagram's camera", async () => {
    const graph = await example('showcase.md');
    const camera = (await open(graph)).root.listNodes().find((node) => node.getCamera())!;
    const { position, target } = graph.camera;
    const ahead = new Vector3(0, 0, -new Vector3().copy(position).distanceTo(target));
    expect(camera.getWorldTranslation()).toEqual(near(Object.values(position)));
    expect(ahead.applyMatrix4(new Matrix4().fromArray(camera.getWorldMatrix())).toArray()).toEqual(
      near(Object.values(target)),
    );
  });

  it('sends a pulse the way the arrow points', async () => {
    const graph = placed('A[Store: A] {position: [0,0,0]}; B[Store: B] {position: [8,0,0]}\nA <-- B #back');
    const [animation] = (await open(graph)).root.listAnimations();
    const route = animation
      .listChannels()
      .find((channel) => channel.getTargetPath() === 'translation')!
      .getSampler()!
      .getOutput()!;
    expect(animation.getName()).toBe('back');
    expect([route.getElement(0, [])[0], route.getElement(route.getCount() - 1, [])[0]]).toEqual(
      near([7.5, 0.5]),
    );
  });

  it('keeps names whole in extras, in one file that requires no extension', async () => {
    const json = JSON.parse(textOf((await exported(await SAMPLES['awkward names'](), 'gltf')).bytes));
    const names = json.nodes.flatMap(({ extras }: { extras?: Record<string, string> }) =>
      extras?.kind === 'node' ? [extras.name] : [],
    );
    expect(names).toEqual(AWKWARD.map((name) => name.replace('\ud83d', '\ufffd').replace('\0', '\ufffd')));
    expect(json.extensionsRequired).toBeUndefined();
    expect(json.buffers).toEqual([{ byteLength: expect.any(Number), uri: expect.stringMatching(/^data:/) }]);
  });
});
