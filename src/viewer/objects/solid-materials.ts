import { DoubleSide, type ShaderMaterial } from 'three';
import { EDGE, GLASS, SPECK } from '../../scene/look';
import type { Scene } from '../../scene/types';
import { frameMaterial } from './frame-parts';
import { float, INSTANCE_COLOR, paintPixel, RIBBON_TOOLS, SHADE, shaderMaterial } from './glsl';

const VARYINGS = `
uniform vec3 screen;
varying vec3 vNormal, vColor, vToEye;
varying vec2 vOpacity;
varying float vInset, vHeight, vUpward;`;

const vertexShader = `${VARYINGS}${RIBBON_TOOLS}
attribute float inset;
attribute vec4 paint;
attribute vec2 opacities;
void main() {
  vec3 sides = vec3(instanceMatrix[0].x, instanceMatrix[1].y, instanceMatrix[2].z);
  // From afar a solid is a dot that can still be seen.
  float pixels = max(sides.x, max(sides.y, sides.z)) * scaleAt(projectionMatrix * modelViewMatrix * instanceMatrix[3]);
  vec4 seen = modelViewMatrix * instanceMatrix * vec4(position * clamp(${float(SPECK.size)} / pixels, 1.0, ${float(SPECK.mostGrowth)}), 1.0);
  vColor = mix(${INSTANCE_COLOR}, paint.rgb, paint.a);
  vNormal = normalize(normalMatrix * (normal / sides));
  vToEye = toEye(seen.xyz);
  vOpacity = opacities;
  vInset = inset;
  vHeight = position.y;
  vUpward = normal.y;
  gl_Position = projectionMatrix * seen;
}`;

// `inset` runs from 0 at a face's rim to 1 at its centre, so its slope gives the way to the rim in pixels.
const FRAGMENT_START = `${VARYINGS}
void main() {
  vec3 normal = normalize(vNormal);
  float faceRadius = 1.0 / max(length(vec2(dFdx(vInset), dFdy(vInset))), 1e-6);
  float toRim = vInset * faceRadius;
  float grazing = 1.0 - abs(dot(normal, normalize(vToEye)));`;

const solidShader = `${SHADE}${FRAGMENT_START}
  vec3 color = shade(vColor, normal, 0.26 * vHeight);
  float edge = clamp(${float(EDGE.width / 2)} * screen.z + 0.5 - toRim, 0.0, 1.0) * smoothstep(1.0, 5.0, faceRadius / screen.z);
  float sheen = vInset > 1.5 ? 0.8 * pow(grazing, 3.0) : 0.14 * pow(1.0 - vInset, 4.0);
  color = mix(color, mix(vColor, vec3(1.0), ${float(EDGE.lighten)}), max(edge, sheen));
  ${paintPixel('vec4(color, mix(vOpacity.x, vOpacity.y, edge))')}
}`;

const glassShader = `${FRAGMENT_START}
  bool isRound = vInset > 1.5;
  float far = mix(${float(GLASS.farFace)} * (1.0 - 0.9 * vHeight), ${float(GLASS.floor)}, smoothstep(0.5, 1.0, -vUpward));
  float glow = isRound ? 0.7 * pow(grazing, 4.0) : 0.035 * exp(-toRim / (9.0 * screen.z));
  float fill = ((gl_FrontFacing ? ${float(GLASS.nearFace)} : far) + glow) * vOpacity.x;
  ${paintPixel('vec4(vColor, fill)')}
}`;

/** How a solid is drawn: hiding what is behind it, letting that show through, as glass, or as its edges. */
export type Finish = 'opaque' | 'ghost' | 'glass' | 'frame';

export function solidMaterial(finish: Finish, { metalness, roughness }: Scene['material']): ShaderMaterial {
  if (finish === 'frame') return frameMaterial();
  const material = shaderMaterial({
    vertexShader,
    fragmentShader: finish === 'glass' ? glassShader : solidShader,
    uniforms: { finish: { value: [metalness, roughness] } },
    transparent: finish !== 'opaque',
    depthWrite: finish === 'opaque',
  });
  if (finish === 'glass') material.side = DoubleSide;
  return material;
}
