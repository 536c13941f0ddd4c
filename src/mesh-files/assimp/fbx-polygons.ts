// Cuts the polygons of an FBX file, in either encoding.
import { GrowingArray } from '../growing-array';
import type { Cutter } from './cutter';
import type { Faces } from './quads';

export type FbxNumbers = Int32Array | Float32Array | Float64Array;

export interface FbxRecord {
  name: string;
  children: FbxRecord[];
  /** Its first string. */
  text(): string | undefined;
  /** Undefined unless it is an array. */
  numbers(): FbxNumbers | undefined;
  replace(numbers: FbxNumbers): void;
}

export interface FbxFile {
  records: FbxRecord[];
  /** With the arrays that were replaced. */
  bytes(): Uint8Array;
}

const childOf = ({ children }: FbxRecord, name: string): FbxRecord | undefined =>
  children.find((child) => child.name === name);

function pickRows(values: FbxNumbers, rows: Uint32Array, width: number): FbxNumbers {
  const picked = new (values.constructor as new (length: number) => FbxNumbers)(width * rows.length);
  for (let at = 0; at < picked.length; at++)
    picked[at] = values[width * rows[Math.floor(at / width)] + (at % width)] ?? 0;
  return picked;
}

/** A layer holds normals, texture coordinates, colours or materials, perhaps for each corner or each polygon. */
function followCut(layer: FbxRecord, { places, origins }: Faces, corners: number, polygons: number): void {
  const mapping = childOf(layer, 'MappingInformationType')?.text();
  if (mapping !== 'ByPolygonVertex' && mapping !== 'ByPolygon') return;
  const [rows, count] = mapping === 'ByPolygon' ? [origins, polygons] : [places, corners];
  const isDirect = childOf(layer, 'ReferenceInformationType')?.text() === 'Direct';
  const index = layer.children.find(
    ({ name }) => name === 'Materials' || (!isDirect && name.endsWith('Index')),
  );
  for (const record of index ? [index] : layer.children) {
    const values = record.numbers();
    if (!values?.length) continue;
    const width = index ? 1 : values.length / count;
    if (Number.isInteger(width)) record.replace(pickRows(values, rows, width));
  }
}

function cutGeometry(geometry: FbxRecord, cutter: Cutter): void {
  const list = childOf(geometry, 'PolygonVertexIndex');
  const corners = list?.numbers();
  if (!list || !corners) return;
  // The last corner of each polygon is written as its complement.
  const sizes = new GrowingArray(Uint32Array);
  let first = 0;
  corners.forEach((vertex, corner) => {
    if (vertex >= 0 && corner < corners.length - 1) return;
    if (vertex < 0) corners[corner] = -vertex - 1;
    sizes.push(corner + 1 - first);
    first = corner + 1;
  });
  const vertices = sizes.view().some((size) => size > 3) && childOf(geometry, 'Vertices')?.numbers();
  if (!vertices) return;
  const positions = vertices instanceof Int32Array ? Float64Array.from(vertices) : vertices;
  // Text has the class before the name, and binary has it behind.
  const name = (geometry.text() ?? '').replace(/^Geometry::/, '').split('\0')[0];
  const faces = cutter.cut(name, { positions, corners, sizes: sizes.view() });
  if (!faces) return;
  const listed = pickRows(corners, faces.places, 1);
  let last = -1;
  for (const size of faces.sizes) listed[(last += size)] ^= -1;
  list.replace(listed);
  for (const layer of geometry.children) followCut(layer, faces, corners.length, sizes.length);
}

export function cutFbx(file: FbxFile, cutter: Cutter): Uint8Array {
  for (const { name, children } of file.records)
    if (name === 'Objects') for (const object of children) cutGeometry(object, cutter);
  return file.bytes();
}
