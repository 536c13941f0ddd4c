import type { ShadedMesh } from '../../geometry/normals';
import { roundTo, vec, type Vec3 } from '../../geometry/vector';
import { fromHex } from '../../geometry/rgb';
import type { Scene } from '../../scene/types';
import type { Part } from '../parts/node-parts';
import { oneLine } from '../parts/one-line';
import { textBytes, TextBytes } from '../../mesh-files/text-bytes';

type Paint = Pick<Part, 'color' | 'opacity'>;

/** A space ends a name, `#` starts a comment and a backslash joins two lines. */
export const objName = (text: string): string => oneLine(text).replace(/[\s#\\]/gu, '_') || '_';

/** Writes an OBJ file group by group, and the materials that it used. */
export class ObjWriter {
  private readonly text = new TextBytes();
  private readonly paints = new Map<string, Paint>();
  /** How often each name has been asked for. */
  private readonly names = new Map<string, number>();
  private vertices = 0;
  private normals = 0;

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

  private rows(keyword: string, values: Float32Array, { x, y, z }: Vec3, steps: number): void {
    for (let at = 0; at < values.length; at += 3) {
      const [a, b, c] = [values[at] + x, values[at + 1] + y, values[at + 2] + z];
      this.text.write(`${keyword} ${roundTo(a, steps)} ${roundTo(b, steps)} ${roundTo(c, steps)}\n`);
    }
  }

  /** A flat mesh may have one normal for all its vertices. */
  mesh(mesh: ShadedMesh, paint: Paint, offset = vec(0, 0, 0)): void {
    const { positions, normals, indices } = mesh;
    const material = `color_${paint.color.slice(1)}${paint.opacity < 1 ? `_${paint.opacity}` : ''}`;
    this.paints.set(material, paint);
    this.rows('v', positions, offset, 1e4);
    this.rows('vn', normals, vec(0, 0, 0), 1e3);
    this.text.write(`usemtl ${material}\n`);
    const corner = (at: number): string =>
      `${this.vertices + indices[at] + 1}//${this.normals + (normals.length > 3 ? indices[at] : 0) + 1}`;
    for (let at = 0; at < indices.length; at += 3)
      this.text.write(`f ${corner(at)} ${corner(at + 1)} ${corner(at + 2)}\n`);
    this.vertices += positions.length / 3;
    this.normals += normals.length / 3;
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
