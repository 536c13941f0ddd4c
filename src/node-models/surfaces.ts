import { mergeMeshes } from '../geometry/mesh-edit';
import { imagesOf, type EncodedImage, type Surface } from '../geometry/surface';
import { surfacesOf } from '../mesh-files/edit';
import { concatFloats } from '../mesh-files/text-bytes';
import type { PlacedMesh } from '../mesh-files/types';
import { groupBy } from '../model/group-by';

/** Each is a draw call in the viewer. */
const MOST_SURFACES = 256;
/** They travel inside every page that shows the model. */
const MOST_IMAGE_MEGABYTES = 32;

/** One surface for each way of looking, whatever its material is called. */
function mergeAlike(surfaces: Surface[]): Surface[] {
  const places = new Map(imagesOf(surfaces).map((image, place) => [image, place]));
  const lookOf = ({ material, uvs, tints }: Surface): string =>
    JSON.stringify([{ ...material, name: undefined }, uvs.length, Boolean(tints)], (key, value: unknown) =>
      key === 'image' ? places.get(value as EncodedImage) : value,
    );
  return Array.from(groupBy(surfaces, lookOf).values(), (alike) => ({
    ...alike[0],
    ...mergeMeshes(alike),
    normals: concatFloats(alike.map(({ normals }) => normals)),
    uvs: alike[0].uvs.map((_, set) => concatFloats(alike.map(({ uvs }) => uvs[set]))),
    ...(alike[0].tints && { tints: concatFloats(alike.map(({ tints }) => tints!)) }),
  }));
}

/** Undefined where the file has only plain colours, or where its surfaces are too much for a page, which `warn` hears of. */
export function nodeSurfaces(
  meshes: PlacedMesh[],
  mostColors: number,
  warn: (message: string) => void,
): Surface[] | undefined {
  if (!meshes.some(({ surfaces }) => surfaces)) return undefined;
  const surfaces = mergeAlike(
    surfacesOf(meshes, mostColors)
      .flat()
      .filter(({ indices }) => indices.length > 0),
  );
  const images = imagesOf(surfaces);
  const megabytes = images.reduce((sum, { bytes }) => sum + bytes.length, 0) / 2 ** 20;
  if (surfaces.length <= MOST_SURFACES && megabytes <= MOST_IMAGE_MEGABYTES) return surfaces;
  const excess =
    surfaces.length > MOST_SURFACES ? `${MOST_SURFACES} materials` : `${MOST_IMAGE_MEGABYTES} MB of images`;
  if (images.length > 0)
    warn(`It has more than ${excess}, so each triangle gets one colour in place of its texture`);
  return undefined;
}
