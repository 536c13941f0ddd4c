import type { GLTF } from '@gltf-transform/core';
import { dot, roundTo, subtract, vec, type Vec3 } from '../../geometry/vector';
import type { GltfBuilder } from '../../mesh-files/gltf/builder';
import { groupBy } from '../../model/group-by';
import { remembered } from '../../text/memoize';
import type { Rasterizer } from '../lettering/raster';
import type { Glyph } from '../lettering/typeface';
import { BAR, type SetGlyph, type TextBlock } from '../lettering/typeset';
import { plateMesh, RELIEF, type Sign } from '../parts/signs';
import { buildAtlas, roomForLigatures, type Atlas, type Cell } from './atlas';
import { flatMaterials } from './flat-material';
import { addTexture, graphicQuads } from './graphics';
import { withLigatures } from './ligatures';
import { facing, toArray } from './placement';
import { snapped } from './snap';

const QUAD = [0, 1, 2, 0, 2, 3];
const HALF_TURN = [0, 1, 0, 0];
/** Of a sign's quaternion: a hundredth of a degree. */
const TURN_STEPS = 1e4;
/** Of an em: a letter is placed to a tenth of a texel. Plates within one step of each other's width and height share a mesh. */
const [LETTER_STEPS, PLATE_STEPS] = [1e3, [10, 100]];

/** A bar is stretched so far that its soft edges would smear, so all of it takes the texel in its middle. */
function solid({ texture: [left, bottom, right, top] }: Cell): Cell {
  const [u, v] = [(left + right) / 2, (bottom + top) / 2];
  return { box: [0, 0, 1, 1], texture: [u, v, u, v] };
}

function letterVertices(
  glyphs: readonly SetGlyph[],
  atlas: Atlas,
): { positions: Float32Array; texture: Float32Array } {
  const [positions, texture]: number[][] = [[], []];
  for (const { glyph, x, y, stretch, scale, slant } of glyphs) {
    const cell = glyph === BAR ? solid(atlas.cells.get(BAR)!) : atlas.cells.get(glyph)!;
    for (let corner = 0; corner < 4; corner++) {
      const [side, end] = [corner === 1 || corner === 2 ? 2 : 0, corner < 2 ? 1 : 3];
      const up = cell.box[end] * scale;
      const along = x + cell.box[side] * stretch + slant * up;
      positions.push(roundTo(along, LETTER_STEPS), roundTo(y + up, LETTER_STEPS), RELIEF);
      texture.push(cell.texture[side], cell.texture[end]);
    }
  }
  return { positions: new Float32Array(positions), texture: new Float32Array(texture) };
}

function glyphsIn(texts: readonly SetGlyph[][]): Set<Glyph> {
  const glyphs = new Set<Glyph>();
  for (const text of texts) for (const { glyph } of text) glyphs.add(glyph);
  return glyphs;
}

/** Stores the picture of the glyphs, and gives the function that makes a quad of it for each letter of one of these texts. */
function letterer(
  builder: GltfBuilder,
  blocks: readonly TextBlock[],
): (block: TextBlock, color: string) => GLTF.IMeshPrimitive[] {
  const letters = blocks.map(({ glyphs }) => glyphs);
  const texts = withLigatures(letters, roomForLigatures(glyphsIn(letters).size));
  const textOf = new Map(blocks.map((block, at) => [block, texts[at]]));
  const atlas = buildAtlas(glyphsIn(texts));
  const index = addTexture(builder, 'Letters', atlas.png);
  const materialOf = remembered((color: string) => {
    const pbrMetallicRoughness = { baseColorTexture: { index } };
    return builder.unlitMaterial(
      { name: `Labels ${color}`, alphaMode: 'BLEND', pbrMetallicRoughness },
      color,
    );
  });
  const indicesOf = remembered((count: number) => {
    const indices = new Uint32Array(1.5 * count).map((_, at) => 4 * Math.floor(at / 6) + QUAD[at % 6]);
    return builder.indices(indices);
  });
  const geometriesOf = remembered((block: TextBlock) =>
    Array.from(
      groupBy(textOf.get(block) ?? [], ({ color }) => color),
      ([color, own]) => {
        const { positions, texture } = letterVertices(own, atlas);
        const POSITION = builder.accessor(positions, 'VEC3', 'vertices', true);
        const TEXCOORD_0 = builder.accessor(texture, 'VEC2', 'vertices');
        return { color, attributes: { POSITION, TEXCOORD_0 }, indices: indicesOf(positions.length / 3) };
      },
    ),
  );
  return (block, usual) =>
    geometriesOf(block).map(({ color = usual, ...geometry }) => ({
      ...geometry,
      material: materialOf(color),
    }));
}

type AddLabel = (sign: Sign, parent: number, origin: Vec3) => void;

/** Gives the function that hangs one of these signs under a node whose world position is `origin`. */
export function labelAdder(builder: GltfBuilder, signs: readonly Sign[], rasterize: Rasterizer): AddLabel {
  const blocks = [...new Set(signs.map(({ block }) => block))].filter(({ glyphs }) => glyphs.length > 0);
  const lettersOf = blocks.length > 0 ? letterer(builder, blocks) : undefined;
  const plates = new Map<string, GLTF.IMeshPrimitive>();
  const meshes = new Map<string, number>();
  const flat = flatMaterials(builder);
  const quadOf = graphicQuads(builder, rasterize);
  const meshOf = ({ block, em, color, plate }: Sign): number | undefined => {
    const primitives: GLTF.IMeshPrimitive[] = [];
    if (plate) {
      const key = plate.size.map((side, axis) => roundTo(side / em, PLATE_STEPS[axis])).join();
      if (!plates.has(key)) plates.set(key, builder.geometry(snapped(plateMesh(plate.size, em))));
      primitives.push({ ...plates.get(key)!, material: flat(plate.color, 1) });
    }
    primitives.push(
      ...(lettersOf?.(block, color) ?? []),
      ...block.graphics.flatMap((set) => quadOf(set, color) ?? []),
    );
    const key = primitives.map(({ attributes, material }) => `${attributes.POSITION} ${material}`).join();
    if (primitives.length > 0 && !meshes.has(key)) meshes.set(key, builder.mesh(primitives));
    return meshes.get(key);
  };

  return (sign, parent, origin) => {
    const { text, block, isBadge, center, reverse, em, right, back } = sign;
    const mesh = meshOf(sign);
    const place = {
      translation: toArray(subtract(center, origin)),
      rotation: facing(sign, TURN_STEPS),
      scale: toArray(vec(em, em, em)),
    };
    const icons = block.graphics.flatMap(({ name, isIcon }) => (isIcon ? name : []));
    const extras = {
      ...(isBadge ? { kind: 'icon' } : { kind: 'label', text }),
      ...(icons.length > 0 && { icons }),
    };
    const front = builder.node({ name: isBadge ? 'Icon' : 'Label', mesh, ...place, extras }, parent);
    if (!reverse) return;
    const step = subtract(reverse, center);
    const translation = toArray(vec(dot(step, right) / em, 0, dot(step, back) / em));
    builder.node({ mesh, translation, rotation: HALF_TURN }, front);
  };
}
