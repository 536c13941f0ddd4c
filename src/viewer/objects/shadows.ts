// A soft shadow behind each block, which sets it off from its plate. It is a blurred outline, and needs no light.
import type { BufferGeometry, ShaderMaterial } from 'three';
import { fillOutline } from '../../geometry/outline';
import { add, normalize } from '../../geometry/vector';
import { LIGHT } from '../../scene/look';
import { blockPoint } from '../../scene/projection';
import type { Theme } from '../../scene/types';
import { normalsOf, type BlockInstance } from './block-geometry';
import { float, paintPixel, RIBBON_TOOLS, rgb, shaderMaterial } from './glsl';
import { Vertices, xyz } from './vertices';

/** As shares of a block's depth. An upright block's falls far enough to show under its face in the first view. */
const CAST = { upright: { x: -0.12, y: -0.55, blur: 0.34 }, lying: { x: 0.12, y: -0.08, blur: 0.3 } };
const OPACITY = { light: 0.27, dark: 0.55 };

export function shadowGeometry(blocks: readonly BlockInstance[]): BufferGeometry {
  const mesh = new Vertices({ position: 3, core: 1 });
  for (const { position, block } of blocks) {
    const { outline, front, back, lying } = block;
    const [width, height] = [0, 1].map((axis) => Math.max(...outline.map((point) => Math.abs(point[axis]))));
    const depth = Math.min(front - back, 2 * width, 2 * height);
    const cast = CAST[lying ? 'lying' : 'upright'];
    const blur = cast.blur * depth;
    const put = (x: number, y: number, core: number): number =>
      mesh.add({
        position: xyz(add(position, blockPoint(block, x + cast.x * depth, y + cast.y * depth, back))),
        core: [core],
      });
    const inner = outline.map(([x, y]) => [x * (1 - blur / width), y * (1 - blur / height)] as const);
    for (const { positions, indices } of fillOutline([inner])) {
      mesh.join(mesh.count, indices);
      for (let at = 0; at < positions.length; at += 3) put(positions[at], positions[at + 1], 1);
    }
    const normals = normalsOf(outline);
    for (let index = 0; index <= outline.length; index++) {
      const corner = index % outline.length;
      const [x, y] = outline[corner];
      const outwards = normalize(add(normals.at(corner - 1)!, normals[corner]));
      if (index < outline.length) mesh.quad(mesh.count);
      put(...inner[corner], 1);
      put(x + blur * outwards.x, y + blur * outwards.y, 0);
    }
  }
  return mesh.build();
}

export const shadowMaterial = ({ dark }: Theme): ShaderMaterial =>
  shaderMaterial({
    vertexShader: `uniform vec3 screen; varying float vCore; attribute float core;${RIBBON_TOOLS}
void main() {
  vec4 seen = modelViewMatrix * vec4(position, 1.0);
  vCore = core;
  // A pixel clear of what it falls on.
  gl_Position = lifted(seen.xyz, 1.0 / scaleAt(projectionMatrix * seen));
}`,
    fragmentShader: `varying float vCore;
void main() {
  ${paintPixel(`vec4(${rgb(dark ? '#000000' : LIGHT.shadow)}, ${float(OPACITY[dark ? 'dark' : 'light'])} * vCore * smoothstep(0.0, 1.0, vCore))`)}
}`,
    transparent: true,
    depthWrite: false,
  });
