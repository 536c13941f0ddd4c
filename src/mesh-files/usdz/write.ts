import { zipSync, type Zippable } from 'fflate';
import { blend, multiplyColors, toHex, toSrgb, fromHex, toLinear, WHITE } from '../../geometry/rgb';
import { imagesOf, type EncodedImage, type Material, type Surface } from '../../geometry/surface';
import { IDENTITY, type Transform } from '../../geometry/transform';
import { triangleCount } from '../../geometry/triangles';
import { groupBy } from '../../model/group-by';
import { remembered } from '../../text/memoize';
import { groupByColor, reducePalette, surfacesOf } from '../edit';
import { byVertex, surfaceMaker } from '../surfaces';
import { textBytes } from '../text-bytes';
import { readTexture, bake } from '../texture';
import type { Instance, PlacedMesh, Reading, Space } from '../types';
import { materialText } from './material';
import { meshText, transformText } from './mesh';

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

function* stageText(
  instances: Instance[],
  place: Transform,
  fileOf: (image: EncodedImage) => string,
): Iterable<string> {
  yield '#usda 1.0\n(\ndefaultPrim = "Root"\nmetersPerUnit = 1\nupAxis = "Y"\n)\n\ndef Xform "Root" (\nkind = "component"\n)\n{\n';
  const paths = new Map<string, [path: string, material: Material]>();
  const pathOf = remembered((material: Material): string => {
    const key = materialText('', material, fileOf);
    if (!paths.has(key)) paths.set(key, [`/Root/Materials/Material${paths.size + 1}`, material]);
    return paths.get(key)![0];
  });
  // three.js follows no reference within a file, so a surface is written out at each use. Its text is made once.
  const uses = groupBy(
    instances.flatMap(({ surfaces }) => surfaces),
    (surface) => surface,
  );
  const frontOf = (surface: Surface): Iterable<string> => meshText(surface, pathOf(surface.material), false);
  const keptFrontOf = remembered((surface: Surface) => [...frontOf(surface)]);
  yield `def Xform "Scene"\n{\n${transformText(place)}`;
  for (const [index, { name, surfaces, transform }] of instances.entries()) {
    // A prim's name is an identifier, and unique among its siblings.
    const words =
      name
        ?.match(/[a-z\d]+/gi)
        ?.join('_')
        .slice(0, 60) ?? 'Mesh';
    yield `def Xform "${words.replace(/^\d/, '_$&')}_${index + 1}"\n{\n`;
    yield transformText(transform);
    for (const [part, surface] of surfaces.entries()) {
      yield `def Mesh "Part${part + 1}"`;
      yield* uses.get(surface)!.length > 1 ? keptFrontOf(surface) : frontOf(surface);
      // RealityKit does not honour `doubleSided`.
      if (!surface.material.doubleSided) continue;
      yield `def Mesh "Part${part + 1}Back"`;
      yield* meshText(surface, pathOf(surface.material), true);
    }
    yield '}\n';
  }
  yield '}\ndef Scope "Materials"\n{\n';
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

/** `place` takes them all to metres, with y up. It is a reading because WebP, which USDZ may not hold, must be decoded. */
export function* writeInstances(given: Instance[], place = IDENTITY): Reading<Uint8Array> {
  const untinted = remembered(withoutTints);
  const instances = given.map((instance) => ({
    ...instance,
    surfaces: instance.surfaces
      .filter((surface) => triangleCount(surface) > 0)
      .flatMap((surface) => untinted(surface)),
  }));
  const files = new Map<EncodedImage, [name: string, bytes: Uint8Array]>();
  for (const image of imagesOf(instances.flatMap(({ surfaces }) => surfaces))) {
    const { mediaType, bytes } =
      image.mediaType === 'image/webp' ? bake([yield* readTexture(image.bytes)], ([color]) => color) : image;
    files.set(image, [`textures/${files.size + 1}.${mediaType === 'image/png' ? 'png' : 'jpg'}`, bytes]);
  }
  const stage = textBytes(stageText(instances, place, (image) => files.get(image)![0]));
  return packUsdz([['model.usda', stage], ...files.values()]);
}

export const writeUsdz = (meshes: PlacedMesh[]): Reading<Uint8Array> =>
  writeInstances(
    surfacesOf(meshes).map((surfaces, at) => ({ name: meshes[at].name, surfaces, transform: IDENTITY })),
  );
