import { weldVertices } from '../../geometry/mesh-edit';
import type { ShadedMesh } from '../../geometry/normals';
import { pairTriangles } from '../../geometry/quads';
import { transformMesh, type Transform } from '../../geometry/transform';
import { vertexCount } from '../../geometry/triangles';
import { roundTo, vec, vecAt, type Vec3 } from '../../geometry/vector';
import { fromHex } from '../../geometry/rgb';
import type { Scene } from '../../scene/types';
import type { Part } from '../parts/node-parts';
import { oneLine } from '../parts/one-line';
import { textBytes, TextBytes } from '../../mesh-files/text-bytes';
import { cached } from '../../text/memoize';
import type { Sheet } from './letters';

type Paint = Pick<Part, 'color' | 'opacity'>;

/** A space ends a name, `#` starts a comment and a backslash joins two lines. */
export const objName = (text: string): string => oneLine(text).replace(/[\s#\\]/gu, '_') || '_';

/** Of a world unit, and of a unit normal. A letter's corners get at least `STEPS_PER_EM`. */
const [STEPS, NORMAL_STEPS, STEPS_PER_EM] = [1e4, 1e3, 300];
const NORMAL_SPAN = 2 * NORMAL_STEPS + 1;

/** A mesh as it is written. Its faces name the mesh's own vertices, which `welded` and `normals` go by. */
interface Shape {
  positions: Float32Array;
  /** Places in `positions`. */
  welded: Uint32Array;
  /** Numbers in the file. */
  normals: number[];
  faces: number[][];
}

const row = (keyword: string, x: number, y: number, z: number, steps: number): string =>
  `${keyword} ${roundTo(x, steps)} ${roundTo(y, steps)} ${roundTo(z, steps)}\n`;

/** Writes an OBJ file group by group, and the materials that it used. */
export class ObjWriter {
  private readonly text = new TextBytes();
  private readonly paints = new Map<string, Paint>();
  /** How often each name has been asked for. */
  private readonly names = new Map<string, number>();
  private vertices = 0;
  private readonly normals = new Map<number, number>();
  private readonly shapes = new Map<ShadedMesh, Shape>();

  constructor(title: string, materialFile: string) {
    this.text.write(`# ${oneLine(title).replaceAll('\\', '/')}\nmtllib ${materialFile}\n`);
  }

  /** Importers split a file by objects or by groups, so each is both. They would merge two of one name. */
  group(text: string): void {
    const wanted = objName(text);
    let name = wanted;
    while (this.names.has(name)) {
      this.names.set(wanted, this.names.get(wanted)! + 1);
      name = `${wanted}_${this.names.get(wanted)}`;
    }
    this.names.set(name, 1);
    this.text.write(`o ${name}\ng ${name}\n`);
  }

  /** Each normal is written once in a file. Returns its number. */
  normal({ x, y, z }: Vec3): number {
    const step = (value: number): number => Math.round(value * NORMAL_STEPS) + NORMAL_STEPS;
    const key = (step(x) * NORMAL_SPAN + step(y)) * NORMAL_SPAN + step(z);
    const known = this.normals.get(key);
    if (known !== undefined) return known;
    this.text.write(row('vn', x, y, z, NORMAL_STEPS));
    return this.normals.set(key, this.normals.size + 1).size;
  }

  /** What follows has this colour. */
  paint(paint: Paint): void {
    const material = `color_${paint.color.slice(1)}${paint.opacity < 1 ? `_${paint.opacity}` : ''}`;
    this.paints.set(material, paint);
    this.text.write(`usemtl ${material}\n`);
  }

  private faces(faces: readonly number[][], corners: readonly string[]): void {
    for (const [a, b, c, d] of faces)
      this.text.write(
        `f ${corners[a]} ${corners[b]} ${corners[c]}${d === undefined ? '' : ` ${corners[d]}`}\n`,
      );
  }

  /** A vertex on a sharp edge is written once, and has a normal for each side. */
  private shapeOf(mesh: ShadedMesh): Shape {
    const each = new Uint32Array(vertexCount(mesh)).map((_, vertex) => vertex);
    const { positions, indices: welded } = weldVertices({ positions: mesh.positions, indices: each });
    const normals: number[] = [];
    for (let vertex = 0; vertex < each.length; vertex++)
      normals.push(this.normal(vecAt(mesh.normals, vertex)));
    return { positions, welded, normals, faces: pairTriangles(mesh) };
  }

  /** A mesh with an offset is one that many nodes share. */
  mesh(mesh: ShadedMesh, paint: Paint, offset?: Vec3): void {
    const { positions, welded, normals, faces } = offset
      ? cached(this.shapes, mesh, () => this.shapeOf(mesh))
      : this.shapeOf(mesh);
    const { x, y, z } = offset ?? vec(0, 0, 0);
    for (let at = 0; at < positions.length; at += 3)
      this.text.write(row('v', positions[at] + x, positions[at + 1] + y, positions[at + 2] + z, STEPS));
    this.paint(paint);
    this.faces(
      faces,
      normals.map((normal, vertex) => `${this.vertices + welded[vertex] + 1}//${normal}`),
    );
    this.vertices += positions.length / 3;
  }

  /** Something flat on a sign with letters of size `em`, whose `normal` is a number in the file. */
  sheet(sheet: Sheet, transform: Transform, normal: number, em: number): void {
    const { positions } = transformMesh(sheet, transform);
    const steps = 10 ** Math.ceil(Math.log10(STEPS_PER_EM / em));
    const corners: string[] = [];
    for (let at = 0; at < positions.length; at += 3) {
      this.text.write(row('v', positions[at], positions[at + 1], positions[at + 2], steps));
      corners.push(`${++this.vertices}//${normal}`);
    }
    this.faces(sheet.faces, corners);
  }

  bytes(): Uint8Array {
    return this.text.bytes();
  }

  materialBytes({ metalness, roughness }: Scene['material']): Uint8Array {
    // Blender reads the roughness back from the shininess by this formula.
    const shininess = Math.round(1000 * (1 - roughness) ** 2);
    const entries = Array.from(this.paints, ([name, { color, opacity }]) => {
      const diffuse = fromHex(color).map((value) => roundTo(value, 1e4));
      return `\nnewmtl ${name}\nKd ${diffuse.join(' ')}\nKs 0.1 0.1 0.1\nNs ${shininess}\nd ${opacity}\nillum 2\nPr ${roughness}\nPm ${metalness}\n`;
    });
    return textBytes(['# merfolk-3d\n', ...entries]);
  }
}
