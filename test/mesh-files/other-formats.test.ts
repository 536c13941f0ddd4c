import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { checkTopology, meshBounds, triangulate } from '../../src/3mf';
import { decodeBlocking } from '../../src/plugins/blocking-decoder';
import { project, ROOT } from '../support/cli';
import { fuzzing } from '../support/mutate';
import { lacksProgram } from '../support/programs';
import { PNG } from './3mf/samples';
import { convert, inspect, read, WEDGE_DAE, WEDGE_OBJ, wedgePly } from './files';

describe('OBJ', () => {
  it.each([
    ['', '#ff0000'],
    ['-o 0.5 0 0', '#00ff00'],
    ['-o 0 -0.5', '#0000ff'],
    ['-s 3 1 1', '#00ff00'],
    ['-blendu off -s 1 0.2 -bm 2', '#0000ff'],
    ['-o 1 -clamp on', '#00ff00'],
  ])('moves a texture by map_Kd %s', (options, color) => {
    const obj = 'mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0.25 0.75\nusemtl a\nf 1/1 2/1 3/1';
    const files = { 'a.mtl': `newmtl a\nmap_Kd ${options} two by two.png`, 'two by two.png': PNG };
    expect(read(obj, files).placed[0].colors).toEqual([color]);
    expect(read(convert(obj, 'glb', files).bytes).placed[0].colors).toEqual([color]);
  });

  it('lets the alpha of a texture count after map_d', () => {
    const obj = 'mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nusemtl a\nf 1/1 2/1 3/1';
    const { bytes } = convert(obj, 'gltf', { 'a.mtl': 'newmtl a\nmap_Kd a.png\nmap_d a.png', 'a.png': PNG });
    expect(JSON.parse(Buffer.from(bytes).toString()).materials[0].alphaMode).toBe('BLEND');
  });

  it('gives every side of a polygon its triangle, though it cross itself or have no area', () => {
    const place = fc.integer({ min: 0, max: 4 });
    const corners = fc.array(fc.record({ x: place, y: place, z: fc.nat(1) }), {
      minLength: 4,
      maxLength: 12,
    });
    const property = fc.property(corners, (vertices) => {
      const ring = [...vertices.keys()];
      const skirt = ring.map((corner) => [(corner + 1) % ring.length, corner, ring.length]);
      const cone = triangulate({ vertices: [...vertices, { x: 0, y: 0, z: 9 }], polygons: [ring, ...skirt] });
      expect(checkTopology(cone)).toMatchObject({ manifold: true, oriented: true });
    });
    fc.assert(property, fuzzing(1000));
  });
});

describe('PLY', () => {
  it.each(['ascii', 'binary_little_endian', 'binary_big_endian'])(
    'is read as %s, and refused when cut short',
    (encoding) => {
      const file = wedgePly(encoding);
      expect(inspect(file)).toMatchObject({
        format: 'ply',
        triangles: 4,
        volume: 1,
        size: { x: 1, y: 2, z: 3 },
      });
      expect(read(file).placed[0].colors).toEqual(Array(4).fill('#ff0000'));
      expect(() => read(file.subarray(0, -4))).toThrow('truncated: it ends in face 4 of 4');
    },
  );

  const square = (element: string, rows: string) =>
    `ply\nformat ascii 1.0\ncomment TextureFile a.png\nelement vertex 4\nproperty float x\nproperty float y\nproperty float z
${element}\nend_header\n0 0 0\n1 0 0\n0 1 0\n1 1 0\n${rows}`;

  it('takes strips, the colours of faces, and a texture', () => {
    const list = 'property list uchar int vertex_indices';
    expect([...read(square(`element tristrips 1\n${list}`, '5 0 1 2 3 -1')).placed[0].indices]).toEqual([
      0, 1, 2, 2, 1, 3,
    ]);
    const colored = square(
      `element face 1\n${list}\nproperty float r\nproperty float g\nproperty float b`,
      '4 0 1 3 2 0 0 1',
    );
    expect(read(colored).placed[0].colors).toEqual(['#0000ff', '#0000ff']);
    const mapped = square(
      `element face 1\n${list}\nproperty list uchar float texcoord`,
      '3 0 1 2 6 .9 .9 .8 .9 .9 .8',
    );
    expect(read(mapped, { 'a.png': PNG }).placed[0].colors).toEqual(['#00ff00']);
    const twice = mapped.replace('comment', 'comment TextureFile a.png\ncomment');
    expect(read(twice, { 'a.png': PNG }).warnings).toEqual([expect.stringContaining('no texnumber')]);
    expect(() => read(square(`element face 1\n${list}`, '3 0 1 4'))).toThrow(
      'Face 1 names vertex 4, but there are 4',
    );
  });
});

describe('COLLADA', () => {
  it.each(['utf8', 'utf16le'] as const)('in %s has its unit and its up axis', (encoding) =>
    expect(inspect(Buffer.from(`\ufeff${WEDGE_DAE}`, encoding))).toMatchObject({
      format: 'dae',
      triangles: 4,
      size: { x: 10, y: 30, z: 20 },
    }),
  );

  it('has sRGB colours, which may follow a line break', () => {
    const looks = `<library_effects><effect id="e"><profile_COMMON><technique sid="t"><lambert><diffuse>
      <color>\n 0.2 0.4 0.6 1</color></diffuse></lambert></technique></profile_COMMON></effect></library_effects>
      <library_materials><material id="m"><instance_effect url="#e"/></material></library_materials>`;
    const bound = `<instance_geometry url="#g"><bind_material><technique_common>
      <instance_material symbol="m" target="#m"/></technique_common></bind_material></instance_geometry>`;
    const file = WEDGE_DAE.replace('</asset>', `</asset>${looks}`)
      .replace('<triangles', '<triangles material="m"')
      .replace('<instance_geometry url="#g"/>', bound);
    expect(read(file).placed[0].colors).toEqual(Array(4).fill('#336699'));
  });

  it('has no triangles if it has only empty nodes', () => {
    const nodes =
      '<node id="a"><translate>1 2 3</translate><node id="b"><translate>4 0 0</translate></node></node>';
    const file = WEDGE_DAE.replace('<instance_geometry url="#g"/>', nodes);
    expect(inspect(file)).toMatchObject({ valid: false, triangles: 0 });
  });

  it('is refused when cut short', () =>
    expect(() => read(WEDGE_DAE.slice(0, 500))).toThrow('COLLADA file cannot be read'));

  it('is given up on when its decoder takes too long, and the next file gets a new one', () => {
    const job = {
      decoder: 'assimp',
      extension: 'dae',
      bytes: Buffer.from(WEDGE_DAE.padEnd(1 << 24)),
    } as const;
    expect(() => decodeBlocking(job, 0)).toThrow('stopped after 0 seconds');
    expect(inspect(WEDGE_DAE).valid).toBe(true);
  });
});

describe.skipIf(lacksProgram('assimp'))('what assimp writes', () => {
  const assimp = (...args: string[]) => execFileSync('assimp', args, { encoding: 'utf8' });
  const written = (source: string | Uint8Array, format: string, extension: string) => {
    const { path } = project({ source });
    assimp('export', path('source'), path(`out.${extension}`), `-f${format}`, '-ptv');
    // The source is measured, since some versions cannot read the binary FBX that they write.
    return { bytes: readFileSync(path(`out.${extension}`)), info: assimp('info', path('source')) };
  };
  const pump = readFileSync(join(ROOT, 'examples/parts/pump.glb'));

  it.each([
    ['fbx', 'fbx'],
    ['fbxa', 'fbx'],
    ['collada', 'dae'],
    ['ply', 'ply'],
    ['plyb', 'ply'],
  ])('as %s has the triangles and bounds that assimp finds', (format, extension) => {
    const { bytes, info } = written(convert(pump, 'obj').bytes, format, extension);
    const point = (name: string) =>
      new RegExp(`${name} point +\\((.*)\\)`).exec(info)![1].split(' ').map(Number);
    const { min, max } = meshBounds(read(bytes).placed);
    expect(inspect(bytes)).toMatchObject({
      format: extension,
      valid: true,
      triangles: Number(/Faces: +(\d+)/.exec(info)![1]),
    });
    expect([min.x, min.y, min.z, max.x, max.y, max.z]).toEqual(
      [...point('Minimum'), ...point('Maximum')].map((value) => expect.closeTo(value, 3)),
    );
  });

  it('as FBX has the unit and the up axis of its settings, in text and in binary', () => {
    const text = written(WEDGE_OBJ, 'fbxa', 'fbx').bytes.toString();
    expect(inspect(text)).toMatchObject({ up: 'y', size: { x: 10 } });
    const changed = text
      .replace(/("UnitScaleFactor".*, ?)[\d.]+/, '$12.54')
      .replace(/("UpAxis".*, ?)1/, '$12');
    expect(inspect(changed)).toMatchObject({ up: 'z', size: { x: 25.4 } });
    const binary = written(WEDGE_OBJ, 'fbx', 'fbx').bytes;
    binary.writeDoubleLE(100, binary.indexOf('D', binary.indexOf('UnitScaleFactor')) + 1);
    expect(inspect(binary).size?.x).toBe(1000);
    expect(() => read(binary.subarray(0, 5000))).toThrow('truncated');
    binary.writeUInt32LE(6100, 23);
    expect(() => read(binary)).toThrow('not 6.1');
  });
});
