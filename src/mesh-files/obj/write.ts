import { vertexCount } from '../../geometry/triangles';
import { formatFloat, textBytes } from '../text-bytes';
import { fromHex } from '../../geometry/rgb';
import { groupByColor, MOST_MATERIALS, reducePalette, type Palette } from '../edit';
import type { ColoredMesh } from '../types';

const materialName = (color?: string): string => (color ? `color_${color.slice(1)}` : 'none');

function* objLines(meshes: ColoredMesh[], palette: Palette, library: string): Iterable<string> {
  if (palette.size > 0) yield `mtllib ${library}\n`;
  let first = 1;
  for (const [place, mesh] of meshes.entries()) {
    const { positions, indices } = mesh;
    yield `o ${mesh.name?.replace(/[\s\p{Cc}#\\]+/gu, '_') || `mesh_${place + 1}`}\n`;
    for (let i = 0; i < positions.length; i += 3) {
      yield `v ${formatFloat(positions[i])} ${formatFloat(positions[i + 1])} ${formatFloat(positions[i + 2])}\n`;
    }
    for (const [color, triangles] of groupByColor(mesh, palette)) {
      if (palette.size > 0) yield `usemtl ${materialName(color)}\n`;
      for (const triangle of triangles) {
        yield `f ${first + indices[3 * triangle]} ${first + indices[3 * triangle + 1]} ${first + indices[3 * triangle + 2]}\n`;
      }
    }
    first += vertexCount(mesh);
  }
}

/** The OBJ file, and if any triangle has a colour, the material library that it names as `library`. */
export function writeObj(meshes: ColoredMesh[], library: string): { obj: Uint8Array; mtl?: Uint8Array } {
  const palette = reducePalette(meshes, MOST_MATERIALS);
  const obj = textBytes(objLines(meshes, palette, library));
  if (palette.size === 0) return { obj };
  const materials = Array.from(
    new Set(palette.values()),
    (color) =>
      `newmtl ${materialName(color)}\nKd ${fromHex(color)
        .map((value) => value.toFixed(4))
        .join(' ')}\n\n`,
  );
  // A material holds until the next is named, so triangles without a colour need one too.
  if (meshes.some(({ colors }) => colors?.includes(undefined) ?? true))
    materials.push(`newmtl ${materialName()}\n`);
  return { obj, mtl: textBytes(materials) };
}
