import type { GLTF } from '@gltf-transform/core';
import { blend, multiplyColors, toHex, toLinear, toSrgb, WHITE, type Rgb } from '../../geometry/rgb';
import type { Surface } from '../../geometry/surface';
import { triangleCount } from '../../geometry/triangles';
import { runDecoder } from '../reading';
import { byVertex, mattMaterial, surfaceMaker } from '../surfaces';
import { fail, type ColoredMesh, type Reading } from '../types';
import { itemOf, type GltfData } from './data';
import type { GltfMaterial } from './materials';
import { componentBytes, readNumbers, widthOf, type Values } from './numbers';

const MODES = { triangles: 4, strip: 5, fan: 6 } as const;

export interface Primitive extends ColoredMesh {
  /** Refuses an attribute with fewer values than there are vertices, or with fewer than `width` numbers to each. */
  attribute: (name: string, width: number) => Values | undefined;
  /** The same for an attribute of a morph target. */
  target: (place: number, name: string) => Values | undefined;
  material: GltfMaterial;
}

interface Draco {
  bufferView: number;
  attributes: Record<string, number>;
}

export const isSurface = ({ mode = MODES.triangles, attributes }: GLTF.IMeshPrimitive): boolean =>
  mode >= MODES.triangles && 'POSITION' in attributes;

function triangleIndices(vertices: Uint32Array, mode: number): Uint32Array {
  if (mode === MODES.triangles) return vertices.subarray(0, vertices.length - (vertices.length % 3));
  return new Uint32Array(3 * Math.max(0, vertices.length - 2)).map((_, place) => {
    const [triangle, corner] = [Math.floor(place / 3), place % 3];
    if (mode === MODES.fan) return vertices[corner === 0 ? 0 : triangle + corner];
    // Every second triangle of a strip runs the other way round.
    return vertices[triangle + (triangle % 2 === 1 && corner > 0 ? 3 - corner : corner)];
  });
}

function* unpackDraco(
  data: GltfData,
  { attributes }: GLTF.IMeshPrimitive,
  draco: Draco,
): Reading<{ indices: Uint32Array; values: Map<string, () => Values> }> {
  const wanted = Object.entries(draco.attributes)
    .filter(([name]) => name in attributes)
    .map(([name, id]) => {
      const accessor = itemOf(data.json.accessors, attributes[name], 'accessor');
      const { componentType, normalized } = accessor;
      return { name, id, componentType, normalized, width: widthOf(accessor, attributes[name]) };
    });
  const bytes = yield* runDecoder(
    { decoder: 'draco', bytes: data.view(draco.bufferView), attributes: wanted },
    `The Draco mesh in buffer view ${draco.bufferView} cannot be decompressed`,
  );
  const [count, corners] = new Uint32Array(bytes.slice(0, 8).buffer);
  let end = 8 + 4 * corners;
  const indices = new Uint32Array(bytes.slice(8, end).buffer);
  const values = new Map<string, () => Values>();
  for (const { name, width, componentType, normalized } of wanted) {
    const source = { byteOffset: end, componentType, normalized, count };
    end += count * width * componentBytes(componentType);
    values.set(name, () => ({ numbers: readNumbers(bytes, source, width), width }));
  }
  return { indices, values };
}

/** The colour at the middle of each triangle. */
function colorsOf({
  attribute,
  indices,
  material: { material, sample, uvSets },
}: Primitive): ColoredMesh['colors'] {
  const tints = attribute('COLOR_0', 3);
  const uvSet = sample && uvSets[material.maps.color!.uvSet];
  const places = uvSet && attribute(uvSet.attribute, 2);
  if (!tints && !places)
    return material.color && new Array<string>(indices.length / 3).fill(toHex(toSrgb(material.color)));
  return Array.from({ length: indices.length / 3 }, (_, triangle) => {
    const middle = ({ numbers, width }: Values): Rgb =>
      blend(
        [0, 1, 2].map((corner) =>
          [0, 1, 2].map((slot) => numbers[width * indices[3 * triangle + corner] + slot]),
        ),
      );
    let color = material.color ?? WHITE;
    if (tints) color = multiplyColors(color, middle(tints));
    if (places) {
      const [u, v] = middle(places);
      color = multiplyColors(color, toLinear(sample(...uvSet.place(u, v))));
    }
    return toHex(toSrgb(color));
  });
}

export function* readPrimitive(
  data: GltfData,
  source: GLTF.IMeshPrimitive,
  materials: GltfMaterial[],
): Reading<Primitive> {
  const { attributes, targets = [] } = source;
  const draco = source.extensions?.KHR_draco_mesh_compression as Draco | undefined;
  const unpacked = draco && (yield* unpackDraco(data, source, draco));
  const valuesOf = (name: string): Values =>
    unpacked?.values.get(name)?.() ?? data.accessor(attributes[name]);
  const { numbers, width } = valuesOf('POSITION');
  const positions = Float32Array.from(numbers);
  if (width !== 3 || !positions.every(Number.isFinite))
    fail(`Accessor ${attributes.POSITION} must hold three finite numbers a vertex`);
  const count = positions.length / 3;
  const listed =
    unpacked?.indices ??
    (source.indices === undefined
      ? new Uint32Array(count).map((_, vertex) => vertex)
      : Uint32Array.from(data.accessor(source.indices).numbers));
  const stray = listed.find((vertex) => vertex >= count);
  if (stray !== undefined)
    fail(
      `The vertex index ${stray} in accessor ${source.indices} is out of range: there are ${count} vertices`,
    );
  const checked = (values: Values, index: number, least: number): Values =>
    values.width >= least && values.numbers.length >= count * values.width
      ? values
      : fail(`Accessor ${index} must hold ${least} numbers for each of ${count} vertices`);
  const primitive: Primitive = {
    positions,
    indices: unpacked ? listed : triangleIndices(listed, source.mode ?? MODES.triangles),
    attribute: (name, least) =>
      name in attributes ? checked(valuesOf(name), attributes[name], least) : undefined,
    target(place, name) {
      const index = targets[place]?.[name] as number | undefined;
      return index === undefined ? undefined : checked(data.accessor(index), index, 3);
    },
    material:
      source.material === undefined
        ? { material: mattMaterial(), uvSets: [] }
        : itemOf(materials, source.material, 'material'),
  };
  return { ...primitive, colors: colorsOf(primitive) };
}

/** `normals` are those of the primitive as it is posed. */
export function surfaceOf(primitive: Primitive, normals?: Float32Array): Surface {
  const { material, uvSets } = primitive.material;
  const uvs = uvSets.map(({ attribute, place }) => {
    const values = primitive.attribute(attribute, 2);
    const valuesAt = values && byVertex(primitive, values.numbers, values.width);
    return valuesAt && ((corner: number) => place(valuesAt(corner)[0], valuesAt(corner)[1]));
  });
  const isMapped = uvs.every((uv) => uv !== undefined);
  const tints = primitive.attribute('COLOR_0', 3);
  const isPainted = tints ?? (isMapped && material.maps.color);
  const fitted = isMapped ? material : { ...material, maps: {} };
  return surfaceMaker(primitive, normals && byVertex(primitive, normals, 3))(
    Array(triangleCount(primitive)).keys(),
    isPainted && !material.color ? { ...fitted, color: WHITE } : fitted,
    { uvs: isMapped ? uvs : [], tint: tints && byVertex(primitive, tints.numbers, tints.width) },
  );
}
