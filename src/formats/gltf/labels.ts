import { tube } from '../../geometry/tube';
import { roundTo, subtract, type Vec3 } from '../../geometry/vector';
import { mixColors } from '../../scene/colors';
import { axesOf, type View } from '../../scene/projection';
import type { Scene } from '../../scene/types';
import type { Glyph } from '../lettering/typeface';
import type { TextBlock } from '../lettering/typeset';
import { remembered } from '../../scene/remembered';
import { plateQuads, RELIEF, type Sign, type Signs } from '../parts/signs';
import { buildAtlas, type Atlas } from './atlas';
import type { GltfBuilder } from './builder';

const SAMPLER = { magFilter: 9729, minFilter: 9987, wrapS: 33071, wrapT: 33071 } as const;
const QUAD = [0, 1, 2, 0, 2, 3];

export const toArray = ({ x, y, z }: Vec3): number[] => [x, y, z].map((value) => roundTo(value, 1e4));

/** The quaternion that turns +z towards the camera and keeps x level. */
export function facing(camera: View): number[] {
  const { right, back } = axesOf(camera);
  const [yaw, pitch] = [Math.atan2(-right.z, right.x) / 2, -Math.asin(back.y) / 2];
  const [sinYaw, cosYaw, sinPitch, cosPitch] = [
    Math.sin(yaw),
    Math.cos(yaw),
    Math.sin(pitch),
    Math.cos(pitch),
  ];
  return [cosYaw * sinPitch, sinYaw * cosPitch, -sinYaw * sinPitch, cosYaw * cosPitch].map((value) =>
    roundTo(value, 1e6),
  );
}

/** The plate comes first, so that the letters blend over it in any importer. */
function signVertices(block: TextBlock, atlas: Atlas): { positions: Float32Array; texture: Float32Array } {
  const positions = plateQuads(block).flatMap((quad) => quad.flatMap(([x, y]) => [x, y, 0]));
  const texture = Array.from({ length: (2 * positions.length) / 3 }, (_, at) => atlas.plate[at % 2]);
  for (const { glyph, x, y } of block.glyphs) {
    const cell = atlas.cells.get(glyph)!;
    for (let corner = 0; corner < 4; corner++) {
      const [side, end] = [corner === 1 || corner === 2 ? 2 : 0, corner < 2 ? 1 : 3];
      positions.push(x + cell.box[side], y + cell.box[end], RELIEF);
      texture.push(cell.texture[side], cell.texture[end]);
    }
  }
  return { positions: new Float32Array(positions), texture: new Float32Array(texture) };
}

function glyphsOf(signs: Signs): Set<Glyph> {
  const glyphs = new Set<Glyph>();
  for (const { block } of [...signs.nodes.values(), ...signs.connections.values()]) {
    for (const { glyph } of block.glyphs) glyphs.add(glyph);
  }
  return glyphs;
}

type AddLabel = (sign: Sign, parent: number, origin: Vec3) => void;

/** Gives the function that hangs a sign under a node whose world position is `origin`. */
export function labelAdder(builder: GltfBuilder, scene: Scene, signs: Signs): AddLabel {
  if (signs.nodes.size + signs.connections.size === 0) return () => {};
  const atlas = buildAtlas(glyphsOf(signs), scene.theme);
  builder.json.images = [
    { name: 'Letters', mimeType: 'image/png', bufferView: builder.store('image', atlas.png)[0] },
  ];
  builder.json.samplers = [SAMPLER];
  builder.json.textures = [{ source: 0, sampler: 0 }];
  // The picture holds the colours of a name. Other signs tint it: their letters if those are light, else their plate.
  const materialOf = remembered((color: string) => {
    const { text, dark } = scene.theme;
    const tint = color === text ? '#ffffff' : mixColors(color, '#ffffff', dark ? 0.2 : 0.85);
    const pbrMetallicRoughness = { baseColorTexture: { index: 0 } };
    return builder.unlitMaterial({ name: `Labels ${color}`, alphaMode: 'BLEND', pbrMetallicRoughness }, tint);
  });
  const rotation = facing(scene.camera);
  const indicesOf = remembered((count: number) => {
    const indices = new Uint32Array(1.5 * count).map((_, at) => 4 * Math.floor(at / 6) + QUAD[at % 6]);
    return builder.indices(indices, count);
  });
  const meshOf = remembered((block: TextBlock) => {
    const { positions, texture } = signVertices(block, atlas);
    const POSITION = builder.accessor(positions, 'VEC3', 'vertices', true);
    const TEXCOORD_0 = builder.accessor(texture, 'VEC2', 'vertices');
    const geometry = { attributes: { POSITION, TEXCOORD_0 }, indices: indicesOf(positions.length / 3) };
    return remembered((color: string) => builder.mesh([{ ...geometry, material: materialOf(color) }]));
  });

  return ({ text, block, center, em, color, leader }, parent, origin) => {
    const [mesh, translation] = [meshOf(block)(color), toArray(subtract(center, origin))];
    const scale = toArray({ x: em, y: em, z: em });
    const front = builder.node(
      { name: 'Label', mesh, translation, rotation, scale, extras: { kind: 'label', text } },
      parent,
    );
    // Turned about, the same mesh reads from behind.
    builder.node({ mesh, rotation: [0, 1, 0, 0] }, front);
    if (!leader) return;
    const ends = leader.map((point) => subtract(point, origin));
    const line = builder.geometry(tube(ends, em / 30, 4));
    const quiet = builder.material(scene.theme.quietText, 1, scene.material);
    builder.node({ name: 'Leader', mesh: builder.mesh([{ ...line, material: quiet }]) }, parent);
  };
}
