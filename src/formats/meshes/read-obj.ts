import { quote } from '../../../grammar/diagnostic';
import { pickTriangles } from '../../geometry/mesh-edit';
import { triangulatePolygon } from '../../geometry/triangulate';
import { vec } from '../../geometry/vector';
import { messageOf } from '../../model/message-of';
import { GrowingArray } from '../growing-array';
import { blend, multiplyColors, toHex, WHITE, type Rgb } from '../../scene/rgb';
import { numberIn, wordsByLine } from './lines';
import { readMtl, type ObjMaterial } from './read-mtl';
import { pathBeside } from './reading';
import { tile } from './texture';
import { MeshFileError, type ColoredMesh, type MeshFile, type Reading, type Space } from './types';

/** The format does not say. Modellers put y up, and slicers read millimetres. */
export const OBJ_SPACE: Space = { millimetresPerUnit: 1, up: 'y' };

/** A file as it is parsed. Colours wait for the end, since a library may be named after its use. */
class ObjParser {
  readonly libraries: string[][] = [];
  private readonly positions = new GrowingArray(Float32Array);
  private readonly coordinates = new GrowingArray(Float32Array);
  private readonly vertexColors = new Map<number, Rgb>();
  private readonly indices = new GrowingArray(Uint32Array);
  /** For each of `indices`, its texture coordinate or -1. */
  private readonly textureIndices = new GrowingArray(Int32Array);
  /** The material of each triangle. */
  private readonly uses: (string | undefined)[] = [];
  private readonly objects: { name?: string; firstTriangle: number }[] = [{ firstTriangle: 0 }];
  private material?: string;
  private hasObjects = false;

  statement(words: string[], line: number): void {
    const rest = (): string => words.slice(1).join(' ');
    switch (words[0]) {
      case 'v':
        if (words.length >= 7)
          this.vertexColors.set(
            this.positions.length / 3,
            words.slice(4, 7).map((word) => numberIn(word, line)),
          );
        for (let axis = 1; axis <= 3; axis++) this.positions.push(numberIn(words[axis], line));
        break;
      case 'vt':
        for (const word of [words[1], words[2] ?? '0']) this.coordinates.push(numberIn(word, line));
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
          this.objects.push({ name: rest() || undefined, firstTriangle: this.uses.length });
    }
  }

  meshes(materials: Map<string, ObjMaterial>): ColoredMesh[] {
    const whole = { positions: this.positions.toArray(), indices: this.indices.toArray() };
    const plain = new Map(Array.from(materials, ([name, { color }]) => [name, color && toHex(color)]));
    return this.objects.flatMap(({ name, firstTriangle }, place) => {
      const length = (this.objects[place + 1]?.firstTriangle ?? this.uses.length) - firstTriangle;
      if (length === 0) return [];
      const triangles = Array.from({ length }, (_, i) => firstTriangle + i);
      const colors = triangles.map((triangle) => {
        const use = this.uses[triangle] ?? '';
        return this.paintedColor(triangle, materials.get(use)) ?? plain.get(use);
      });
      return { ...pickTriangles(whole, triangles), name, ...(colors.some(Boolean) && { colors }) };
    });
  }

  private face(corners: string[], line: number): void {
    if (corners.length < 3) throw new MeshFileError('A face needs at least three vertices', line);
    const resolve = (word: string, count: number): number => {
      const index = Number(word) < 0 ? count + Number(word) : Number(word) - 1;
      return Number.isInteger(index) && index < count ? index : -1;
    };
    const vertices: number[] = [];
    const coordinates: number[] = [];
    for (const corner of corners) {
      const [vertex, coordinate = ''] = corner.split('/');
      vertices.push(resolve(vertex, this.positions.length / 3));
      coordinates.push(resolve(coordinate, this.coordinates.length / 2));
      if (vertices.at(-1)! >= 0) continue;
      throw new MeshFileError(
        `The vertex ${quote(vertex)} is out of range: there are ${this.positions.length / 3} so far`,
        line,
      );
    }
    const { positions } = this;
    const places = triangulatePolygon(
      vertices.map((i) => vec(positions.at(3 * i), positions.at(3 * i + 1), positions.at(3 * i + 2))),
    );
    places.forEach((place, corner) => {
      this.indices.push(vertices[place]);
      this.textureIndices.push(coordinates[place]);
      if (corner % 3 === 0) this.uses.push(this.material);
    });
  }

  /** The colour that a texture or its vertices give to the middle of a triangle. */
  private paintedColor(triangle: number, { color = WHITE, texture }: ObjMaterial = {}): string | undefined {
    if (!texture && this.vertexColors.size === 0) return undefined;
    const corners = [0, 1, 2].map((corner) => 3 * triangle + corner);
    const places = corners.map((corner) => this.textureIndices.at(corner));
    if (texture && places.every((place) => place >= 0)) {
      const [u, v] = blend(
        places.map((place) => [this.coordinates.at(2 * place), this.coordinates.at(2 * place + 1)]),
      );
      return toHex(multiplyColors(color, texture(tile(u), 1 - tile(v))));
    }
    const colors = corners.flatMap((corner) =>
      this.vertexColors.has(this.indices.at(corner)) ? [this.vertexColors.get(this.indices.at(corner))!] : [],
    );
    if (colors.length === 0) return undefined;
    // Some scanners write 0 to 255.
    const mean = blend(colors);
    return toHex(mean.some((value) => value > 1.001) ? mean.map((value) => value / 255) : mean);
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
  const materials = new Map<string, ObjMaterial>();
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
