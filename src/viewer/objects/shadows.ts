// Shadows as meshes that fade from a core to their rim.
import type { BufferGeometry, ShaderMaterial } from 'three';
import { fillOutline, halfSidesOf } from '../../geometry/outline';
import { add, normalize } from '../../geometry/vector';
import { shadowPaint, type Shadow } from '../../scene/shadows';
import type { Theme } from '../../scene/types';
import { normalsOf } from './block-geometry';
import { float, paintPixel, RIBBON_TOOLS, rgb, shaderMaterial } from './glsl';
import { Vertices, xyz } from './vertices';

export function shadowGeometry(shadows: readonly Shadow[]): BufferGeometry {
  const mesh = new Vertices({ position: 3, core: 1 });
  for (const { outline, blur, place } of shadows) {
    const [width, height] = halfSidesOf(outline);
    const put = (x: number, y: number, core: number): number =>
      mesh.add({ position: xyz(place(x, y)), core: [core] });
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

export const shadowMaterial = (theme: Theme): ShaderMaterial =>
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
  ${paintPixel(`vec4(${rgb(shadowPaint(theme).color)}, ${float(shadowPaint(theme).opacity)} * vCore * smoothstep(0.0, 1.0, vCore))`)}
}`,
    transparent: true,
    depthWrite: false,
  });
