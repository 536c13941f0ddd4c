import { NodeIO } from '@gltf-transform/core';
// @ts-expect-error The package has no types.
import { validateBytes } from 'gltf-validator';
import { describe, expect, it } from 'vitest';
import { meshBounds, write3mf } from '../../src/3mf';
import { imageHeader } from '../../src/model/image-header';
import { decodeTexture } from '../../src/mesh-files/texture';
import { corner, painted, PNG } from './3mf/samples';
import { convert, inspect, read, WEDGE_OBJ } from './files';
import { draco, instanced, meshopt, morphed, redWebp, skinned, textured, webp } from './gltf-samples';

const boxes = (file: string | Uint8Array) =>
  read(file).placed.map((mesh) => {
    const { min, max } = meshBounds(mesh);
    return [min.x, max.x, min.y, max.y, min.z, max.z].map((value) => Number(value.toFixed(3)) + 0);
  });
const errorsIn = async (bytes: Uint8Array) =>
  (await validateBytes(bytes)).issues.messages.filter(({ severity }: { severity: number }) => severity === 0);

describe('a scene at rest', () => {
  it('is placed by the joints of its skin', () => expect(boxes(skinned)).toEqual([[-20, -18, 0, 4, 0, 10]]));

  it('has the morph weights of its node, or else of its mesh', () =>
    expect(boxes(morphed).map(([, right]) => right)).toEqual([3, 5]));

  it('has each instance, inside its node', () =>
    expect(boxes(instanced)).toEqual([
      [0, 2, 0, 2, 0, 3],
      [18, 20, -2, 0, 0, 6],
    ]));

  it('is refused past the limit of instances, before they are made', () =>
    expect(() => read(instanced.replace('"count":2', '"count":600000'))).toThrow('limit of 500,000'));
});

it('names the version of a binary glTF 1 file, whatever its length says', () => {
  const header = Buffer.from(Uint32Array.of(0x46546c67, 1, 999, 0, 0).buffer);
  expect(() => read(header)).toThrow('not version 1');
});

describe('compression', () => {
  it.each(Object.entries({ draco, meshopt }))('by %s is undone', (_, file) => {
    expect(boxes(file)).toEqual([[0, 1, 0, 2, 0, 3]]);
    expect(inspect(file)).toMatchObject({ triangles: 4, problems: [] });
  });

  it('keeps the meaning of normalized numbers', () =>
    expect(read(draco).placed[0].colors?.[0]).toBe('#00ff00'));

  it('names what is damaged, and then reads on', () => {
    expect(() => read(draco.replace('base64,RFJBQ0', 'base64,AAAAAA'))).toThrow(
      'The Draco mesh in buffer view 0',
    );
    expect(() => read(meshopt.replace('"count":4,"byteStride"', '"count":400,"byteStride"'))).toThrow(
      'Buffer view 0',
    );
    expect(() => read(meshopt.replace('"count":4,"byteStride"', '"count":1e9,"byteStride"'))).toThrow(
      '512 MB',
    );
    expect(inspect(meshopt).valid).toBe(true);
  });

  it('by WebP gives its colour', () => expect(read(webp).placed[0].colors).toEqual(Array(4).fill('#ff0000')));

  it.each([
    [1, 255],
    [0, 255],
    [0, 100],
  ])('by WebP (lossless %i, alpha %i) shows its size beforehand', (lossless, alpha) =>
    expect(imageHeader(redWebp(lossless, alpha))).toMatchObject({ format: 'webp', width: 5, height: 3 }),
  );
});

describe('between glTF and GLB', () => {
  it.each(Object.entries({ skinned, instanced, textured, draco, meshopt, webp }))(
    '%s stays the same',
    async (_, file) => {
      const { bytes: glb, warnings } = convert(file, 'glb');
      expect(warnings).toEqual([]);
      expect(await errorsIn(glb)).toEqual([]);
      const back = Buffer.from(convert(glb, 'gltf').bytes).toString();
      const shape = (text: string) => ({ ...JSON.parse(text), buffers: 0, bufferViews: 0, images: 0 });
      expect(shape(back)).toEqual(shape(file));
      expect(read(back).placed.map(({ colors }) => colors)).toEqual(
        read(file).placed.map(({ colors }) => colors),
      );
      expect(boxes(back)).toEqual(boxes(file));
    },
  );

  it('another reader finds the hierarchy and the keyframes', async () => {
    const root = (await new NodeIO().readBinary(convert(skinned, 'glb').bytes)).getRoot();
    expect(root.listNodes()[1].getParentNode()).toBe(root.listNodes()[0]);
    expect([...root.listAnimations()[0].listSamplers()[0].getOutput()!.getArray()!]).toEqual([
      0, 0, 4, 0, 0, 9,
    ]);
  });

  it('an image beside the file goes inside, and a missing one is named', () => {
    const file = textured.replace(/data:image[^"]*/, 'logo.png');
    expect(read(convert(file, 'glb', { 'logo.png': PNG }).bytes).warnings).toEqual([]);
    expect(convert(file, 'glb').warnings).toEqual([expect.stringContaining('logo.png is only named')]);
  });
});

describe('surfaces', () => {
  it('keep the material, turn the normals, and bake each texture transform into a set of coordinates', () => {
    const [{ material, normals, uvs }] = read(textured).placed[0].surfaces!();
    expect(material).toMatchObject({
      name: 'Logo',
      metalness: 0.25,
      roughness: 0.5,
      alphaMode: 'MASK',
      doubleSided: true,
    });
    expect(material.maps.color).toMatchObject({ uvSet: 0, wrapU: 'clamp', wrapV: 'wrap', nearest: true });
    expect(material.maps.emissive).toMatchObject({ uvSet: 1, image: { bytes: PNG } });
    expect(normals[1]).toBeCloseTo(1);
    expect(uvs.map(([u]) => u)).toEqual([0, 0.5]);
  });

  const firstPrimitive = async (glb: Uint8Array) => {
    expect(await errorsIn(glb)).toEqual([]);
    return (await new NodeIO().readBinary(glb)).getRoot().listMeshes()[0].listPrimitives();
  };

  it('of an OBJ reach GLB with their image, coordinates and normals', async () => {
    const obj =
      'mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 0 1\nvn 0 3 4\nusemtl a\nf 1/1/1 2/2/1 3/3/1\n';
    const files = { 'a.mtl': 'newmtl a\nPr 0.2\nd 0.5\nmap_Kd C:\\art\\a.png', 'a.png': PNG };
    const [primitive] = await firstPrimitive(convert(obj, 'glb', files).bytes);
    const material = primitive.getMaterial()!;
    expect([...material.getBaseColorTexture()!.getImage()!]).toEqual([...PNG]);
    expect([material.getRoughnessFactor(), material.getAlpha()]).toEqual([0.2, 0.5]);
    expect([...primitive.getAttribute('TEXCOORD_0')!.getArray()!]).toEqual([0, 1, 1, 1, 0, 0]);
    expect(primitive.getAttribute('NORMAL')!.getElement(0, [])).toEqual([
      0,
      expect.closeTo(0.6),
      expect.closeTo(0.8),
    ]);
  });

  it('of a 3MF reach GLB as a texture, a texture baked over its colour, and a gradient', async () => {
    const document = painted();
    const properties = Int32Array.of(4, 0, 1, 1, 6, 0, 0, 0, 2, 0, 1, 1, -1, -1, -1, -1);
    Object.assign(document.resources[6], { mesh: { ...corner(), properties } });
    const [plain, layered, tinted] = await firstPrimitive(convert(write3mf(document), 'glb').bytes);
    expect([...plain.getMaterial()!.getBaseColorTexture()!.getImage()!]).toEqual([...PNG]);
    // Half-transparent white over black, mixed in linear light.
    const baked = decodeTexture(layered.getMaterial()!.getBaseColorTexture()!.getImage()!);
    expect(baked.sample(0.75, 0.75).map((value) => Math.round(255 * value))).toEqual([188, 188, 188, 255]);
    expect(tinted.getAttribute('COLOR_0')!.getElement(0, [])).toEqual([0, 0, 0]);
    expect(tinted.getAttribute('COLOR_0')!.getElement(1, [0])[1]).toBeCloseTo(0.527, 2);
  });

  it('are not made up for a file that has none', () =>
    expect(read(WEDGE_OBJ).placed[0].surfaces).toBeUndefined());
});

it('reads a model whose normal map names no texture, with a warning', () => {
  const json = JSON.parse(textured);
  json.materials[0].normalTexture = { scale: 1 };
  const { placed, warnings } = read(JSON.stringify(json));
  expect([placed.length, warnings]).toEqual([1, [expect.stringContaining('names no texture')]]);
});
