import { zipSync, type Zippable } from 'fflate';
import { meshBounds } from '../../geometry/measure';
import { blend, multiplyColors, toHex, toSrgb, fromHex, toLinear, WHITE } from '../../geometry/rgb';
import { imagesOf, type EncodedImage, type Material, type Surface } from '../../geometry/surface';
import { triangleCount } from '../../geometry/triangles';
import { groupByColor, reducePalette, surfacesOf } from '../edit';
import { byVertex, surfaceMaker } from '../surfaces';
import { formatFloat, textBytes } from '../text-bytes';
import { readTexture, bake } from '../texture';
import type { PlacedMesh, Reading, Space } from '../types';
import { materialText, tuple, uvName } from './material';

export const USDZ_SPACE: Space = { millimetresPerUnit: 1000, up: 'y' };

/** Each is a draw call on a phone. */
const MOST_TINTS = 64;
/** Readers map the archive into memory, so each file must start on a multiple of this. */
const ALIGNMENT = 64;
const [LOCAL_HEADER_BYTES, EXTRA_HEADER_BYTES, PADDING_ID] = [30, 4, 0x1986];

/** Phones show no vertex colours, so the triangles are sorted into materials by their mean tints. */
function withoutTints(surface: Surface): Surface[] {
  if (!surface.tints) return [surface];
  const tint = byVertex(surface, surface.tints, 3);
  const colors = Array.from({ length: triangleCount(surface) }, (_, triangle) =>
    toHex(toSrgb(blend([0, 1, 2].map((corner) => Array.from(tint(3 * triangle + corner)))))),
  );
  const colored = { ...surface, colors };
  const make = surfaceMaker(surface, byVertex(surface, surface.normals, 3));
  const uvs = surface.uvs.map((values) => byVertex(surface, values, 2));
  return Array.from(groupByColor(colored, reducePalette([colored], MOST_TINTS)), ([mean, triangles]) => {
    const color = multiplyColors(surface.material.color ?? WHITE, toLinear(fromHex(mean!)));
    return make(triangles, { ...surface.material, color }, { uvs });
  });
}

function* listText(
  declaration: string,
  count: number,
  itemAt: (place: number) => string | number,
  end = '',
): Iterable<string> {
  yield `${declaration} = [`;
  for (let place = 0; place < count; place++) yield `${place === 0 ? '' : ', '}${itemAt(place)}`;
  yield `]${end}\n`;
}

/** Its back has the same triangles, with their corners and their normals turned round. */
function* meshText(name: string, surface: Surface, materialPath: string, isBack = false): Iterable<string> {
  const { positions, normals, indices, uvs } = surface;
  const count = positions.length / 3;
  const { min, max } = meshBounds(surface);
  const three =
    (values: Float32Array, sign = 1) =>
    (vertex: number): string => {
      const at = (axis: number): string => formatFloat(sign * values[3 * vertex + axis]);
      return `(${at(0)}, ${at(1)}, ${at(2)})`;
    };
  const vertexAt = (corner: number): number => indices[isBack ? corner + 2 - 2 * (corner % 3) : corner];
  const perVertex = ' (\ninterpolation = "vertex"\n)';
  yield `def Mesh "${name}" (\nprepend apiSchemas = ["MaterialBindingAPI"]\n)\n{\n`;
  yield `rel material:binding = <${materialPath}>\nuniform token subdivisionScheme = "none"\n`;
  yield `float3[] extent = [${tuple([min.x, min.y, min.z])}, ${tuple([max.x, max.y, max.z])}]\n`;
  yield* listText('int[] faceVertexCounts', triangleCount(surface), () => 3);
  yield* listText('int[] faceVertexIndices', indices.length, vertexAt);
  yield* listText('point3f[] points', count, three(positions));
  yield* listText('normal3f[] normals', count, three(normals, isBack ? -1 : 1), perVertex);
  for (const [set, values] of uvs.entries()) {
    const uvAt = (vertex: number): string => tuple([values[2 * vertex], 1 - values[2 * vertex + 1]]);
    yield* listText(`texCoord2f[] primvars:${uvName(set)}`, count, uvAt, perVertex);
  }
  yield '}\n';
}

function* stageText(
  names: (string | undefined)[],
  meshes: Surface[][],
  fileOf: (image: EncodedImage) => string,
): Iterable<string> {
  yield '#usda 1.0\n(\ndefaultPrim = "Root"\nmetersPerUnit = 1\nupAxis = "Y"\n)\n\ndef Xform "Root" (\nkind = "component"\n)\n{\n';
  const paths = new Map<string, [path: string, material: Material]>();
  const pathOf = (material: Material): string => {
    const key = materialText('', material, fileOf);
    if (!paths.has(key)) paths.set(key, [`/Root/Materials/Material${paths.size + 1}`, material]);
    return paths.get(key)![0];
  };
  for (const [place, surfaces] of meshes.entries()) {
    // A prim's name is an identifier, and unique among its siblings.
    const words =
      names[place]
        ?.match(/[a-z\d]+/gi)
        ?.join('_')
        .slice(0, 60) ?? 'Mesh';
    yield `def Xform "${words.replace(/^\d/, '_$&')}_${place + 1}"\n{\n`;
    for (const [part, surface] of surfaces.entries()) {
      const path = pathOf(surface.material);
      yield* meshText(`Part${part + 1}`, surface, path);
      // RealityKit does not honour `doubleSided`.
      if (surface.material.doubleSided) yield* meshText(`Part${part + 1}Back`, surface, path, true);
    }
    yield '}\n';
  }
  yield 'def Scope "Materials"\n{\n';
  for (const [path, material] of paths.values()) yield materialText(path, material, fileOf);
  yield '}\n}\n';
}

/** Not compressed, and each file padded into line. The names are ASCII. */
function packUsdz(files: [name: string, bytes: Uint8Array][]): Uint8Array {
  const entries: Zippable = {};
  let offset = 0;
  for (const [name, bytes] of files) {
    offset += LOCAL_HEADER_BYTES + name.length + EXTRA_HEADER_BYTES;
    const padding = new Uint8Array((ALIGNMENT - (offset % ALIGNMENT)) % ALIGNMENT);
    entries[name] = [bytes, { extra: { [PADDING_ID]: padding } }];
    offset += padding.length + bytes.length;
  }
  // ZIP stores local time, so a local date gives the same bytes in every time zone.
  return zipSync(entries, { level: 0, mtime: new Date(2000, 0, 1) });
}

/** The meshes are in metres, with y up. It is a reading because WebP, which USDZ may not hold, must be decoded. */
export function* writeUsdz(meshes: PlacedMesh[]): Reading<Uint8Array> {
  const surfaces = surfacesOf(meshes).map((parts) => parts.flatMap(withoutTints));
  const files = new Map<EncodedImage, [name: string, bytes: Uint8Array]>();
  for (const image of imagesOf(surfaces.flat())) {
    const { mediaType, bytes } =
      image.mediaType === 'image/webp' ? bake([yield* readTexture(image.bytes)], ([color]) => color) : image;
    files.set(image, [`textures/${files.size + 1}.${mediaType === 'image/png' ? 'png' : 'jpg'}`, bytes]);
  }
  const names = meshes.map(({ name }) => name);
  const stage = textBytes(stageText(names, surfaces, (image) => files.get(image)![0]));
  return packUsdz([['model.usda', stage], ...files.values()]);
}
