import type { ShaderMaterial } from 'three';
import type { Scene } from '../../scene/types';
import { float, paintPixel, RIBBON_TOOLS, SHADE, shaderMaterial } from './glsl';

/** The opacity of a plate that is seen from behind. With less, a heading could be lost on the background. */
const VEIL = 0.7;

const VARYINGS = 'uniform vec3 screen; varying vec4 vColor;';

// A plate would hide its members from a reader behind it. So from there the usual pass leaves it out, and the
// veil pass draws it translucent, with the depth of its container's far side.
const vertexShader = `${VARYINGS}${RIBBON_TOOLS}${SHADE}
uniform bool isVeil;
attribute vec4 tint;
attribute vec2 span;
void main() {
  vec3 seen = (modelViewMatrix * vec4(position, 1.0)).xyz, forward = normalize(modelViewMatrix[2].xyz);
  float facing = dot(forward, toEye((modelViewMatrix * vec4(position.xy, span.x, 1.0)).xyz));
  bool isBehind = span.y > span.x && facing < 0.0;
  vec3 color = length(normal) < 0.5 ? tint.rgb : shade(tint.rgb, normalize(normalMatrix * normal), 0.0);
  vColor = vec4(color, tint.a * (isVeil ? ${float(VEIL)} : 1.0));
  gl_Position = isBehind != isVeil ? vec4(0.0) : lifted(seen, isVeil ? (span.y - position.z) / min(facing, -0.1) : 0.0);
}`;

const fragmentShader = `${VARYINGS}
void main() {
  ${paintPixel('vColor')}
}`;

/** How blocks are drawn: hiding what is behind them, letting it show through, or as plates from behind. */
export type BlockFinish = 'opaque' | 'ghost' | 'veil';

export const blockMaterial = (
  finish: BlockFinish,
  { metalness, roughness }: Scene['material'],
): ShaderMaterial =>
  shaderMaterial({
    vertexShader,
    fragmentShader,
    uniforms: { finish: { value: [metalness, roughness] }, isVeil: { value: finish === 'veil' } },
    transparent: finish !== 'opaque',
    depthWrite: finish === 'opaque',
  });
