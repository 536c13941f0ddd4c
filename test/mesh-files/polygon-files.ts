// Small files of polygons, in each format that can hold them.
import { zlibSync } from 'fflate';

export interface Shape {
  points: number[][];
  faces: number[][];
  /** Of each face that has any. Only COLLADA can say them. */
  holes?: (number[][] | undefined)[];
}

export const obj = ({ points, faces }: Shape): string =>
  [
    ...points.map((point) => `v ${point.join(' ')}`),
    ...faces.map((face) => `f ${face.map((vertex) => vertex + 1).join(' ')}`),
  ].join('\n');

export const ply = ({
  points,
  faces,
}: Shape): string => `ply\nformat ascii 1.0\nelement vertex ${points.length}
property float x\nproperty float y\nproperty float z\nelement face ${faces.length}
property list uchar int vertex_indices\nend_header
${[...points, ...faces.map((face) => [face.length, ...face])].map((row) => row.join(' ')).join('\n')}\n`;

/** Every second face is red, and the others are blue. */
const colorOf = (face: number): number[] => (face % 2 === 0 ? [1, 0, 0] : [0, 0, 1]);

export function dae({ points, faces, holes }: Shape): string {
  const source = (id: string, rows: number[][], names: string[]): string =>
    `<source id="${id}"><float_array id="${id}s" count="${3 * rows.length}">${rows.flat().join(' ')}</float_array>
    <technique_common><accessor source="#${id}s" count="${rows.length}" stride="3">
    ${names.map((name) => `<param name="${name}" type="float"/>`).join('')}</accessor></technique_common></source>`;
  const indices = (ring: number[], face: number): string =>
    ring.map((vertex) => `${face % 2} ${vertex}`).join(' ');
  const inputs =
    '<input semantic="COLOR" source="#c" offset="0"/><input semantic="VERTEX" source="#v" offset="1"/>';
  const polygon = (ring: number[], face: number): string => {
    const inner = holes?.[face]?.map((hole) => `<h>${indices(hole, face)}</h>`).join('');
    return inner ? `<ph><p>${indices(ring, face)}</p>${inner}</ph>` : `<p>${indices(ring, face)}</p>`;
  };
  const list = holes
    ? `<polygons count="${faces.length}">${inputs}<!-- <p>0 0</p> -->${faces.map(polygon).join('\n')}</polygons>`
    : `<polylist count="${faces.length}">${inputs}<vcount>${faces.map(({ length }) => length).join(' ')}</vcount>
      <p>${faces.map(indices).join('\n')}</p></polylist>`;
  return `<COLLADA xmlns="http://www.collada.org/2005/11/COLLADASchema" version="1.4.1">
<library_geometries><geometry id="g" name="Part"><mesh>
${source('p', points, ['X', 'Y', 'Z'])}${source('c', [0, 1].map(colorOf), ['R', 'G', 'B'])}
<vertices id="v"><input semantic="POSITION" source="#p"/></vertices>${list}</mesh></geometry></library_geometries>
<library_visual_scenes><visual_scene id="s"><node id="n"><instance_geometry url="#g"/></node></visual_scene></library_visual_scenes>
<scene><instance_visual_scene url="#s"/></scene></COLLADA>`;
}

type Value = string | number | bigint | Int32Array | Float64Array;
type FbxRecord = [name: string, values: Value[], children?: FbxRecord[]];

/** The ways in which FBX can give a face its colour. */
export const FBX_COLORINGS = ['Direct', 'IndexToDirect', 'materials'] as const;
type Coloring = (typeof FBX_COLORINGS)[number];

function fbxRecords(
  { points, faces }: Shape,
  coloring: Coloring,
  named: (kind: string) => string,
): FbxRecord[] {
  const parities = faces.flatMap((face, at) => face.map(() => at % 2));
  const colors = (rows: number[]): FbxRecord => [
    'Colors',
    [Float64Array.from(rows.flatMap((row) => [...colorOf(row), 1]))],
  ];
  const layers: Record<Coloring, [string, string, string, ...FbxRecord[]]> = {
    Direct: ['LayerElementColor', 'ByPolygonVertex', 'Direct', colors(parities)],
    IndexToDirect: [
      'LayerElementColor',
      'ByPolygonVertex',
      'IndexToDirect',
      colors([0, 1]),
      ['ColorIndex', [Int32Array.from(parities)]],
    ],
    materials: [
      'LayerElementMaterial',
      'ByPolygon',
      'IndexToDirect',
      ['Materials', [Int32Array.from(faces, (_, at) => at % 2)]],
    ],
  };
  const [layer, mapping, reference, ...arrays] = layers[coloring];
  const corners = faces.flatMap((face) => face.with(-1, ~face.at(-1)!));
  const geometry: FbxRecord[] = [
    ['Vertices', [Float64Array.from(points.flat())]],
    ['PolygonVertexIndex', [Int32Array.from(corners)]],
    [
      layer,
      [0],
      [['MappingInformationType', [mapping]], ['ReferenceInformationType', [reference]], ...arrays],
    ],
    [
      'Layer',
      [0],
      [
        [
          'LayerElement',
          [],
          [
            ['Type', [layer]],
            ['TypedIndex', [0]],
          ],
        ],
      ],
    ],
  ];
  const materials = coloring === 'materials' ? [3n, 4n] : [];
  const material = (id: bigint, at: number): FbxRecord => {
    const color = colorOf(at).map((value) => Math.abs(value - 1e-9));
    return [
      'Material',
      [id, named('Material'), ''],
      [['Properties70', [], [['P', ['DiffuseColor', 'Color', '', 'A', ...color]]]]],
    ];
  };
  const links = [[2n, 0n], ...[1n, ...materials].map((id) => [id, 2n])];
  return [
    ['FBXHeaderExtension', [], [['FBXVersion', [7400]]]],
    [
      'Objects',
      [],
      [
        ['Geometry', [1n, named('Geometry'), 'Mesh'], geometry],
        ['Model', [2n, named('Model'), 'Mesh'], [['Version', [232]]]],
        ...materials.map(material),
      ],
    ],
    ['Connections', [], links.map((link) => ['C', ['OO', ...link]])],
  ];
}

export function textFbx(shape: Shape, coloring: Coloring = 'Direct'): string {
  const value = (given: Value): string => {
    if (typeof given === 'object') return `*${given.length} {\na: ${given.join()}\n}`;
    return typeof given === 'string' ? `"${given}"` : String(given);
  };
  const record = ([name, values, children]: FbxRecord): string =>
    `${name}: ${values.map(value).join(', ')}${children ? ` {\n${children.map(record).join('')}}` : ''}\n`;
  const records = fbxRecords(shape, coloring, (kind) => `${kind}::Part`);
  return `; FBX 7.4.0 {\n${records.map(record).join('')}`;
}

export function binaryFbx(shape: Shape, coloring: Coloring = 'Direct'): Buffer {
  const raw = ({ buffer }: ArrayBufferView): Buffer => Buffer.from(buffer);
  const words = (...numbers: number[]): Buffer => raw(Int32Array.from(numbers));
  const value = (given: Value): Uint8Array[] => {
    if (typeof given === 'string') return [Buffer.from('S'), words(given.length), Buffer.from(given)];
    if (typeof given === 'bigint') return [Buffer.from('L'), raw(BigInt64Array.of(given))];
    if (typeof given === 'number')
      return Number.isInteger(given)
        ? [Buffer.from('I'), words(given)]
        : [Buffer.from('D'), raw(Float64Array.of(given))];
    const packed = zlibSync(raw(given));
    return [
      Buffer.from(given instanceof Int32Array ? 'i' : 'd'),
      words(given.length, 1, packed.length),
      packed,
    ];
  };
  const list = (records: FbxRecord[], start: number): Buffer => {
    const chunks = records.map(([name, values, children]) => {
      const own = Buffer.concat(values.flatMap(value));
      start += 13 + name.length + own.length;
      const nested = children ? list(children, start) : Buffer.of();
      start += nested.length;
      return Buffer.concat([
        words(start, values.length, own.length),
        Buffer.of(name.length),
        Buffer.from(name),
        own,
        nested,
      ]);
    });
    return Buffer.concat([...chunks, Buffer.alloc(13)]);
  };
  const records = fbxRecords(shape, coloring, (kind) => `Part\0\x01${kind}`);
  return Buffer.concat([Buffer.from('Kaydara FBX Binary  \0\x1a\0'), words(7400), list(records, 27)]);
}
