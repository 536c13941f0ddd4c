import type { GLTF } from '@gltf-transform/core';
import { shadeMesh } from '../../geometry/normals';
import { dot, roundTo, subtract, vec, type Vec3 } from '../../geometry/vector';
import type { GltfBuilder } from '../../mesh-files/gltf/builder';
import { remembered } from '../../text/memoize';
import type { Glyph } from '../lettering/typeface';
import type { TextBlock } from '../lettering/typeset';
import { plateMesh, RELIEF, type Sign } from '../parts/signs';
import { buildAtlas, type Atlas } from './atlas';
import { flatMaterials } from './flat-material';
import { facing, toArray } from './placement';

const SAMPLER = { magFilter: 9729, minFilter: 9987, wrapS: 33071, wrapT: 33071 } as const;
const QUAD = [0, 1, 2, 0, 2, 3];
const HALF_TURN = [0, 1, 0, 0];

function letterVertices(
  { glyphs }: TextBlock,
  atlas: Atlas,
): { positions: Float32Array; texture: Float32Array } {
  const [positions, texture]: number[][] = [[], []];
  for (const { glyph, x, y, stretch } of glyphs) {
    const cell = atlas.cells.get(glyph)!;
    for (let corner = 0; corner < 4; corner++) {
      const [side, end] = [corner === 1 || corner === 2 ? 2 : 0, corner < 2 ? 1 : 3];
      positions.push(x + cell.box[side] * stretch, y + cell.box[end], RELIEF);
      texture.push(cell.texture[side], cell.texture[end]);
    }
  }
  return { positions: new Float32Array(positions), texture: new Float32Array(texture) };
}

/** Stores the picture of the glyphs, and gives the function that makes a quad of it for each letter of a text. */
function letterer(
  builder: GltfBuilder,
  glyphs: Set<Glyph>,
): (block: TextBlock, color: string) => GLTF.IMeshPrimitive {
  const atlas = buildAtlas(glyphs);
  const [bufferView] = builder.store('letters', atlas.png);
  const source =
    (builder.json.images ??= []).push({ name: 'Letters', mimeType: 'image/png', bufferView }) - 1;
  const sampler = (builder.json.samplers ??= []).push(SAMPLER) - 1;
  const index = (builder.json.textures ??= []).push({ source, sampler }) - 1;
  const materialOf = remembered((color: string) => {
    const pbrMetallicRoughness = { baseColorTexture: { index } };
    return builder.unlitMaterial(
      { name: `Labels ${color}`, alphaMode: 'BLEND', pbrMetallicRoughness },
      color,
    );
  });
  const indicesOf = remembered((count: number) => {
    const indices = new Uint32Array(1.5 * count).map((_, at) => 4 * Math.floor(at / 6) + QUAD[at % 6]);
    return builder.indices(indices, count);
  });
  const geometryOf = remembered((block: TextBlock) => {
    const { positions, texture } = letterVertices(block, atlas);
    const POSITION = builder.accessor(positions, 'VEC3', 'vertices', true);
    const TEXCOORD_0 = builder.accessor(texture, 'VEC2', 'vertices');
    return { attributes: { POSITION, TEXCOORD_0 }, indices: indicesOf(positions.length / 3) };
  });
  return (block, color) => ({ ...geometryOf(block), material: materialOf(color) });
}

type AddLabel = (sign: Sign, parent: number, origin: Vec3) => void;

/** Gives the function that hangs one of these signs under a node whose world position is `origin`. */
export function labelAdder(builder: GltfBuilder, signs: readonly Sign[]): AddLabel {
  const glyphs = new Set(signs.flatMap(({ block }) => block.glyphs.map(({ glyph }) => glyph)));
  const lettersOf = glyphs.size > 0 ? letterer(builder, glyphs) : undefined;
  const plates = new Map<string, GLTF.IMeshPrimitive>();
  const meshes = new Map<string, number>();
  const flat = flatMaterials(builder);
  const meshOf = ({ block, em, color, plate }: Sign): number | undefined => {
    const primitives: GLTF.IMeshPrimitive[] = [];
    if (plate) {
      const key = plate.size.map((side) => roundTo(side / em, 100)).join();
      if (!plates.has(key)) plates.set(key, builder.geometry(shadeMesh(plateMesh(plate.size, em))));
      primitives.push({ ...plates.get(key)!, material: flat(plate.color, 1) });
    }
    if (lettersOf && block.glyphs.length > 0) primitives.push(lettersOf(block, color));
    const key = primitives.map(({ attributes, material }) => `${attributes.POSITION} ${material}`).join();
    if (primitives.length > 0 && !meshes.has(key)) meshes.set(key, builder.mesh(primitives));
    return meshes.get(key);
  };

  return (sign, parent, origin) => {
    const { text, center, reverse, em, right, back } = sign;
    const mesh = meshOf(sign);
    const place = {
      translation: toArray(subtract(center, origin)),
      rotation: facing(sign),
      scale: toArray(vec(em, em, em)),
    };
    const front = builder.node({ name: 'Label', mesh, ...place, extras: { kind: 'label', text } }, parent);
    const step = subtract(reverse, center);
    const translation = toArray(vec(dot(step, right) / em, 0, dot(step, back) / em));
    builder.node({ mesh, translation, rotation: HALF_TURN }, front);
  };
}
