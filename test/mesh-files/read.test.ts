import { Document, NodeIO } from '@gltf-transform/core';
import { encode as encodeJpeg } from 'jpeg-js';
import { describe, expect, it } from 'vitest';
import { meshArea, meshBounds } from '../../src/3mf';
import { PNG } from './3mf/samples';
import { convert, inspect, read, WEDGE_OBJ } from './files';

describe('STL', () => {
  const binary = convert(WEDGE_OBJ, 'stl').bytes;
  const facet =
    'facet normal 0 0 1\n outer loop\n  vertex 0 0 0\n  vertex 2.0e+00 0 0\n  VERTEX 0 2 0\n endloop\nendfacet\n';

  it('is read as binary even when its header says "solid", and its corners are joined', () => {
    const bytes = Buffer.from(binary);
    bytes.write('solid wedge');
    expect(inspect(bytes)).toMatchObject({
      format: 'stl',
      problems: [],
      vertices: 4,
      triangles: 4,
      volume: 1,
    });
  });

  it.each(['\n', '\r\n', '\r'])('is read as text of several solids, with lines that end in %j', (end) => {
    const text = `\ufeffsolid a vertex\n${facet}endsolid a vertex\nsolid b\n${facet}endsolid`.replaceAll(
      '\n',
      end,
    );
    expect(read(text).placed.map((mesh) => [mesh.name, meshArea(mesh)])).toEqual([
      ['a vertex', 2],
      ['b', 2],
    ]);
  });

  it('is refused with the line or the cause', () => {
    expect(inspect(`solid\n${facet.replace('2.0e+00', '2,0')}`).problems).toMatchObject([
      { line: 5, message: '"2,0" is not a number' },
    ]);
    expect(() => read(`solid\n${facet.replace('endfacet', '')}`)).toThrow('middle of a facet');
    expect(() => read(binary.subarray(0, -60))).toThrow('truncated: 60 bytes are missing');
  });
});

describe('OBJ', () => {
  const square = 'v 0 0 0\nv 2 0 0\nv 2 2 0\nv 0 2 0\n';

  it('takes polygons, negative indices, comments, continued lines and several objects', () => {
    const { placed } = read(
      `# two\no Left one\n${square}f 1//1 2//1 \\\n3//1 4//1 # all\no Right\n${square}g part\nf -4 -3 -2\n`,
    );
    expect(placed.map((mesh) => [mesh.name, meshArea(mesh)])).toEqual([
      ['Left one', 4],
      ['Right', 2],
    ]);
  });

  it('takes colours from materials, their textures and vertices', () => {
    const files = {
      'my looks/a.mtl': 'newmtl red\nKd 1 0 0\nnewmtl image\nmap_Kd -s 1 1 1 ..\\four colours.png\n',
      'four colours.png': PNG,
    };
    const text = `mtllib my looks/a.mtl\n${square}vt 0.75 0.75\nf 1 2 3\nusemtl red\nf 1 2 3\nusemtl image\nf 1/1 2/1 3/1\n`;
    expect(read(text, files).placed[0].colors).toEqual([undefined, '#ff0000', '#00ff00']);
    expect(read('v 0 0 0 1 0 0\nv 1 0 0 0 1 0\nv 0 1 0 0 0 1\nf 1 2 3').placed[0].colors).toEqual([
      '#555555',
    ]);
  });

  it('keeps its shape without its library, and says so', () => {
    expect(inspect(`mtllib gone.mtl\n${WEDGE_OBJ}`)).toMatchObject({
      valid: true,
      triangles: 4,
      problems: [{ message: expect.stringContaining('gone.mtl') }],
    });
  });

  it('is refused at a face that names no vertex', () => {
    expect(inspect(`${square}f 1 2 5`)).toMatchObject({
      valid: false,
      problems: [{ line: 5, message: expect.stringContaining('out of range') }],
    });
  });
});

describe('glTF, as glTF-Transform writes it', () => {
  const io = new NodeIO();

  function scene() {
    const document = new Document();
    const buffer = document.createBuffer();
    const accessor = (type: 'VEC2' | 'VEC3', ...values: number[]) =>
      document.createAccessor().setBuffer(buffer).setType(type).setArray(new Float32Array(values));
    const material = document.createMaterial('paint').setBaseColorFactor([0.2158605, 1, 0, 1]);
    const primitive = document
      .createPrimitive()
      .setAttribute('POSITION', accessor('VEC3', 0, 0, 0, 1, 0, 0, 0, 1, 0))
      .setAttribute('TEXCOORD_0', accessor('VEC2', 0.6, 0.1, 0.9, 0.1, 0.6, 0.4))
      .setMaterial(material);
    const mesh = document.createMesh().addPrimitive(primitive);
    const child = document.createNode('child').setMesh(mesh).setTranslation([1, 0, 0]).setScale([2, 1, 1]);
    const parent = document
      .createNode('parent')
      .setMesh(mesh)
      .setRotation([0, 0, Math.SQRT1_2, Math.SQRT1_2])
      .addChild(child);
    document.createScene().addChild(parent);
    return { document, accessor, material, primitive };
  }

  it('places each use of a mesh, counts it once, and turns linear colours into sRGB', async () => {
    const bytes = await io.writeBinary(scene().document);
    const { min, max } = meshBounds(read(bytes).placed[1]);
    [min.x, min.y, max.x, max.y].forEach((value, place) => expect(value).toBeCloseTo([-1, 1, 0, 3][place]));
    expect(read(bytes).placed[0].colors).toEqual(['#80ff00']);
    expect(inspect(bytes)).toMatchObject({
      format: 'glb',
      meshes: 1,
      triangles: 1,
      buildItems: 2,
      size: { x: 1000, y: 3000 },
      volume: null,
    });
  });

  it('asks for its buffer and its texture', async () => {
    const { document, material } = scene();
    material
      .setBaseColorFactor([1, 1, 1, 1])
      .setBaseColorTexture(document.createTexture().setImage(PNG).setURI('a%20b.png'));
    const { json, resources } = await io.writeJSON(document, { basename: 'data' });
    const text = JSON.stringify(json);
    expect(read(text, { 'data.bin': resources['data.bin'], 'a b.png': PNG }).placed[0].colors).toEqual([
      '#00ff00',
    ]);
    expect(read(text, { 'data.bin': resources['data.bin'] }).warnings).toEqual([
      'Texture 0 (a%20b.png) is left out: There is no such file',
    ]);
    expect(() => read(text)).toThrow('Its buffer data.bin cannot be read');
  });

  it('takes the colour of a JPEG inside it', async () => {
    const { document, material } = scene();
    const image = encodeJpeg({ width: 8, height: 8, data: new Uint8Array(256).fill(128) }, 100).data;
    material
      .setBaseColorFactor([1, 1, 1, 1])
      .setBaseColorTexture(document.createTexture().setImage(image).setMimeType('image/jpeg'));
    expect(read(await io.writeBinary(document)).placed[0].colors).toEqual(['#808080']);
  });

  it.each([
    [5, [0, 1, 2, 1, 3, 2]],
    [6, [0, 1, 2, 0, 2, 3]],
  ] as const)('unrolls mode %i from a sparse accessor', async (mode, indices) => {
    const { document, accessor, primitive } = scene();
    const positions = [0, 0, 0, 1, 0, 0, 0, 0, 0, 1, 1, 0];
    primitive
      .setMode(mode)
      .setAttribute('TEXCOORD_0', null)
      .setAttribute('POSITION', accessor('VEC3', ...positions).setSparse(true));
    const [mesh] = read(await io.writeBinary(document)).distinct;
    expect([[...mesh.indices], [...mesh.positions]]).toEqual([indices, positions]);
  });

  it.each([
    [
      '"asset"',
      '"extensionsRequired":["KHR_technique_webgl"],"asset"',
      'requires the extension KHR_technique_webgl',
    ],
    ['"mesh":0', '"mesh":0,"children":[0]', 'its own ancestor'],
    ['"mesh":0', '"mesh":7', 'no mesh 7'],
    [/"count":\d+/, '"count":5000', 'runs past the end'],
    ['"version":"2.0"', '"version":"1.0"', 'Only version 2'],
    ['"primitives":', '"primitives":1,"x":', 'does not follow the glTF schema'],
  ])('is refused when %s becomes %s', (from, to, message) => {
    expect(() => read(Buffer.from(convert(WEDGE_OBJ, 'gltf').bytes).toString().replace(from, to))).toThrow(
      message,
    );
  });
});

it('names what is not a 3D file', () => {
  expect(inspect('')).toMatchObject({
    format: 'unknown',
    valid: false,
    problems: [{ message: 'The file is empty' }],
  });
  expect(() => read('Dear reader')).toThrow('not 3MF, GLB, glTF, STL, OBJ, PLY, FBX or COLLADA');
  expect(() => read(PNG)).toThrow('not 3MF, GLB, glTF, STL, OBJ, PLY, FBX or COLLADA');
  expect(() => read('version https://git-lfs.github.com/spec/v1')).toThrow('Git LFS pointer');
});
