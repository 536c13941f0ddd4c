import { strToU8 } from 'fflate';
import { convertFile, type ConvertOptions } from '../../src/mesh-files/convert';
import { inspectFile } from '../../src/mesh-files/inspect';
import { readMeshFile } from '../../src/mesh-files/read';
import { runReading } from '../../src/mesh-files/reading';
import { decodeBlocking } from '../../src/plugins/blocking-decoder';

export type Files = Record<string, Uint8Array | string>;

export const bytesOf = (content: Uint8Array | string) =>
  typeof content === 'string' ? strToU8(content) : content;

const loaderOf = (files: Files) => ({
  load(this: void, path: string) {
    if (!Object.hasOwn(files, path)) throw new Error('There is no such file');
    return bytesOf(files[path]);
  },
  decode: decodeBlocking,
});

// The name has no extension, so the content alone tells the format.
export const read = (content: Uint8Array | string, files: Files = {}) =>
  runReading(readMeshFile(bytesOf(content), 'model'), loaderOf(files));

export const inspect = (content: Uint8Array | string, files: Files = {}) =>
  runReading(inspectFile(bytesOf(content), 'model'), loaderOf(files));

export function convert(
  content: Uint8Array | string,
  format: ConvertOptions['format'],
  files: Files = {},
  more: Partial<ConvertOptions> = {},
) {
  const [companions, warnings]: [Files, string[]] = [{}, []];
  const options: ConvertOptions = {
    format,
    name: 'out',
    onWarning: (message) => warnings.push(message),
    onCompanion: (name, bytes) => (companions[name] = bytes),
    ...more,
  };
  return {
    bytes: runReading(convertFile(bytesOf(content), 'model', options), loaderOf(files)),
    companions,
    warnings,
  };
}

/** A closed wedge, 1 wide, 2 high and 3 deep. */
export const WEDGE_OBJ = 'v 0 0 0\nv 1 0 0\nv 0 2 0\nv 0 0 3\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n';

/** The same wedge as PLY, red by its vertices. */
export function wedgePly(encoding = 'ascii') {
  const rows = WEDGE_OBJ.trim()
    .split('\n')
    .map((line) => line.split(' ').slice(1).map(Number));
  const header = `ply\nformat ${encoding} 1.0\nelement vertex 4\nproperty float x\nproperty float y\nproperty float z
property uchar red\nproperty uchar green\nproperty uchar blue\nelement face 4\nproperty list uchar int vertex_indices\nend_header\n`;
  const body = rows.map((row, place) => {
    const isVertex = place < 4;
    const values = isVertex ? row : row.map((vertex) => vertex - 1);
    if (encoding === 'ascii')
      return Buffer.from(isVertex ? `${values.join(' ')} 255 0 0\n` : `3 ${values.join(' ')}\n`);
    const numbers = Buffer.from((isVertex ? Float32Array : Int32Array).from(values).buffer);
    if (encoding === 'binary_big_endian') numbers.swap32();
    return Buffer.concat(isVertex ? [numbers, Buffer.of(255, 0, 0)] : [Buffer.of(3), numbers]);
  });
  return Buffer.concat([Buffer.from(header), ...body]);
}

/** A COLLADA file of the wedge, in centimetres with z up. */
export const WEDGE_DAE = `<?xml version="1.0"?>
<COLLADA xmlns="http://www.collada.org/2005/11/COLLADASchema" version="1.4.1">
<asset><unit meter="0.01"/><up_axis>Z_UP</up_axis></asset>
<library_geometries><geometry id="g"><mesh>
<source id="p"><float_array id="a" count="12">0 0 0 1 0 0 0 2 0 0 0 3</float_array><technique_common>
<accessor source="#a" count="4" stride="3"><param name="X" type="float"/><param name="Y" type="float"/><param name="Z" type="float"/></accessor>
</technique_common></source><vertices id="v"><input semantic="POSITION" source="#p"/></vertices>
<triangles count="4"><input semantic="VERTEX" source="#v" offset="0"/><p>0 2 1 0 1 3 0 3 2 1 2 3</p></triangles>
</mesh></geometry></library_geometries>
<library_visual_scenes><visual_scene id="s"><node id="n"><instance_geometry url="#g"/></node></visual_scene></library_visual_scenes>
<scene><instance_visual_scene url="#s"/></scene></COLLADA>`;
