import { quote } from '../../../grammar/diagnostic';
import { pickTriangles } from '../../geometry/mesh-edit';
import { cutPolygons } from '../../geometry/triangulate';
import { messageOf } from '../../model/message-of';
import { GrowingArray } from '../growing-array';
import { blend, toHex, type Rgb } from '../../geometry/rgb';
import { numberIn, wordsByLine } from '../lines';
import { NO_PAINT, paintMesh, type Paint } from '../paint';
import { readMtl } from './read-mtl';
import { pathBeside } from '../../text/paths';
import { fail, type MeshFile, type PlacedMesh, type Reading, type Space } from '../types';

/** The format does not say. Modellers put y up, and slicers read millimetres. */
export const OBJ_SPACE: Space = { millimetresPerUnit: 1, up: 'y' };

/** A file as it is parsed. Colours wait for the end, since a library may be named after its use. */
class ObjParser {
  readonly libraries: string[][] = [];
  private readonly positions = new GrowingArray(Float32Array);
  private readonly coordinates = new GrowingArray(Float32Array);
  private readonly normals = new GrowingArray(Float32Array);
  private readonly vertexColors = new Map<number, Rgb>();
  /** The vertices of all faces, and how many each face has. */
  private readonly corners = new GrowingArray(Uint32Array);
  private readonly sizes = new GrowingArray(Uint32Array);
  /** For each of `corners`, its texture coordinate and its normal, or -1. */
  private readonly textureIndices = new GrowingArray(Int32Array);
  private readonly normalIndices = new GrowingArray(Int32Array);
  /** The material of each face. */
  private readonly uses: (string | undefined)[] = [];
  private readonly objects: { name?: string; firstFace: number }[] = [{ firstFace: 0 }];
  private material?: string;
  private hasObjects = false;
  /** Some scanners write colours from 0 to 255. */
  private fullColor = 1;

  statement(words: string[], line: number): void {
    const rest = (): string => words.slice(1).join(' ');
    switch (words[0]) {
      case 'v':
        if (words.length >= 7) {
          const color = words.slice(4, 7).map((word) => numberIn(word, line));
          this.vertexColors.set(this.positions.length / 3, color);
          if (color.some((value) => value >= 2)) this.fullColor = 255;
        }
        for (let axis = 1; axis <= 3; axis++) this.positions.push(numberIn(words[axis], line));
        break;
      case 'vt':
        for (const word of [words[1], words[2] ?? '0']) this.coordinates.push(numberIn(word, line));
        break;
      case 'vn':
        // One that is no number gives way to the triangle's own.
        for (let axis = 1; axis <= 3; axis++) this.normals.push(Number(words[axis]));
        break;
      case 'f':
        return this.face(words.slice(1), line);
      case 'usemtl':
        this.material = rest();
        break;
      case 'mtllib':
        this.libraries.push(words.slice(1));
        break;
      case 'o':
      case 'g':
        // Groups divide the file only where objects do not.
        this.hasObjects ||= words[0] === 'o';
        if (words[0] === 'o' || !this.hasObjects)
          this.objects.push({ name: rest() || undefined, firstFace: this.uses.length });
    }
  }

  meshes(materials: Map<string, Paint>): PlacedMesh[] {
    const { indices, places, origins, added } = cutPolygons(
      { positions: this.positions.view(), corners: this.corners.view(), sizes: this.sizes.view() },
      { mayAdd: true },
    );
    for (const [first, second] of added) this.addCornerBetween(first, second);
    const whole = { positions: this.positions.view(), indices };
    let end = 0;
    return this.objects.flatMap(({ name }, place) => {
      const firstTriangle = end;
      while (origins[end] < (this.objects[place + 1]?.firstFace ?? Infinity)) end++;
      const length = end - firstTriangle;
      if (length === 0) return [];
      const triangles = Array.from({ length }, (_, i) => firstTriangle + i);
      const listed =
        (rows: GrowingArray<Int32Array>, values: GrowingArray<Float32Array>, slots: number[]) =>
        (corner: number): number[] | undefined => {
          const place = rows.at(places[3 * firstTriangle + corner]);
          return place < 0 ? undefined : slots.map((slot) => values.at(slots.length * place + slot));
        };
      const normal = listed(this.normalIndices, this.normals, [0, 1, 2]);
      const color = (corner: number): Rgb | undefined =>
        this.vertexColors
          .get(whole.indices[3 * firstTriangle + corner])
          ?.map((value) => value / this.fullColor);
      const mesh = paintMesh(pickTriangles(whole, triangles), {
        paint: (triangle) => materials.get(this.uses[origins[firstTriangle + triangle]] ?? '') ?? NO_PAINT,
        uv: listed(this.textureIndices, this.coordinates, [0, 1]),
        color: this.vertexColors.size > 0 ? color : undefined,
        normal: this.normals.length > 0 ? (corner) => normal(corner) ?? [0, 0, 0] : undefined,
      });
      return { ...mesh, name };
    });
  }

  private addCornerBetween(first: number, second: number): void {
    const ends = [this.corners.at(first), this.corners.at(second)];
    const vertex = this.positions.pushBetween(ends[0], ends[1], 3);
    const colors = ends.map((end) => this.vertexColors.get(end));
    if (colors.every((color) => color !== undefined)) this.vertexColors.set(vertex, blend(colors));
    for (const [rows, values, width] of [
      [this.textureIndices, this.coordinates, 2],
      [this.normalIndices, this.normals, 3],
    ] as const) {
      const [a, b] = [rows.at(first), rows.at(second)];
      rows.push(a < 0 || b < 0 ? -1 : values.pushBetween(a, b, width));
    }
  }

  private face(corners: string[], line: number): void {
    if (corners.length < 3) fail('A face needs at least three vertices', line);
    const resolve = (word: string, count: number): number => {
      const index = Number(word) < 0 ? count + Number(word) : Number(word) - 1;
      return Number.isInteger(index) && index < count ? index : -1;
    };
    for (const corner of corners) {
      const [vertex, coordinate = '', normal = ''] = corner.split('/');
      const index = resolve(vertex, this.positions.length / 3);
      if (index < 0)
        fail(
          `The vertex ${quote(vertex)} is out of range: there are ${this.positions.length / 3} so far`,
          line,
        );
      this.corners.push(index);
      this.textureIndices.push(resolve(coordinate, this.coordinates.length / 2));
      this.normalIndices.push(resolve(normal, this.normals.length / 3));
    }
    this.sizes.push(corners.length);
    this.uses.push(this.material);
  }
}

export function* readObj(bytes: Uint8Array, path: string): Reading<MeshFile> {
  const parser = new ObjParser();
  let continued: string[] = [];
  for (const [words, line] of wordsByLine(bytes)) {
    const comment = words.findIndex(
      (word, place) => word.startsWith('#') && (place === 0 || /^(v|vt|f)$/.test(continued[0] ?? words[0])),
    );
    if (comment >= 0) words.length = comment;
    const goesOn = words.at(-1) === '\\' && words.pop();
    if (continued.length === 0) continued = words;
    else for (const word of words) continued.push(word);
    if (goesOn) continue;
    parser.statement(continued, line);
    continued = [];
  }
  const materials = new Map<string, Paint>();
  const warnings: string[] = [];
  // One statement lists several libraries, unless it is one name with spaces in it.
  const libraries = parser.libraries.flatMap((words) =>
    words.every((word) => /\.mtl$/i.test(word)) ? words : words.join(' '),
  );
  for (const library of new Set(libraries)) {
    try {
      yield* readMtl(pathBeside(path, library), materials, warnings);
    } catch (error) {
      warnings.push(`The materials of ${library} are left out: ${messageOf(error)}`);
    }
  }
  const meshes = parser.meshes(materials);
  const summaries = Array.from(materials, ([name, { color }]) => ({
    kind: 'material',
    name,
    ...(color && { color: toHex(color) }),
  }));
  return { space: OBJ_SPACE, placed: meshes, distinct: meshes, materials: summaries, warnings };
}
