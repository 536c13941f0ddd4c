// The grid on the ground: one quad, whose shader draws the lines a pixel wide and fades them towards its rim.
import { DoubleSide, type BufferGeometry, type ShaderMaterial } from 'three';
import { gridColor } from '../../scene/ground/colors';
import type { Grid } from '../../scene/ground/grid';
import type { Theme } from '../../scene/types';
import { paintPixel, rgb, shaderMaterial } from './glsl';
import { Vertices } from './vertices';

export function gridGeometry(grid: Grid | undefined): BufferGeometry {
  const mesh = new Vertices({ position: 3, place: 4 });
  if (!grid) return mesh.build();
  const { center, radii, pitch } = grid;
  mesh.quad(0);
  for (const u of [-1, 1])
    for (const v of [-1, 1]) {
      const [x, z] = [u * radii[0], v * radii[1]];
      mesh.add({ position: [center.x + x, center.y, center.z + z], place: [x / pitch, z / pitch, u, v] });
    }
  return mesh.build();
}

export const gridMaterial = (theme: Theme): ShaderMaterial =>
  shaderMaterial({
    vertexShader: `attribute vec4 place; varying vec4 vPlace;
void main() {
  vPlace = place;
  gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
}`,
    fragmentShader: `uniform vec3 screen; varying vec4 vPlace;
void main() {
  vec2 pixels = abs(fract(vPlace.xy + 0.5) - 0.5) / fwidth(vPlace.xy);
  float line = clamp(0.5 + 0.5 * screen.z - min(pixels.x, pixels.y), 0.0, 1.0);
  ${paintPixel(`vec4(${rgb(gridColor(theme))}, 0.85 * line * (1.0 - smoothstep(0.6, 1.0, length(vPlace.zw))))`)}
}`,
    transparent: true,
    depthWrite: false,
    side: DoubleSide,
  });
