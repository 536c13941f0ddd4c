// Lines and heads are flat and face the camera. They have a width in the world, but never grow too fine to see.
import { DoubleSide, type IUniform, type ShaderMaterial } from 'three';
import { DASHES } from '../../scene/look';
import { float, paintPixel, RIBBON_TOOLS, shaderMaterial } from './glsl';

/** In world units. With its own width, enough for a line to clear the face that it lies on. */
const LIFT = 0.02;
/** In units of a head's size: neither the node that its tip touches nor the ground may swallow its barbs. */
const HEAD_LIFT = 0.2;
/** From afar a head is drawn as if a world unit had this many pixels, but at most `mostGrowth` times its size. */
const FAR_HEAD = { scale: 19, mostGrowth: 1.7 };
/** A head stops growing when a line of this width, in units of the head's size, would. */
const MOST_HEAD_RATIO = 0.085;
/** How far the halo of a lit line reaches, in pixels. */
const HALO = 6;

const SHARED = `
uniform vec3 screen;
uniform float dimming, glow, mostWidth;
varying vec4 vColor;`;

const VERTEX_TOOLS = `${SHARED}${RIBBON_TOOLS}
attribute vec4 tint;
attribute vec3 before;
// The size at which a head is drawn, given its own.
float headSize(float size, float scale) {
  return min(clamp(${float(FAR_HEAD.scale)} / scale, size, ${float(FAR_HEAD.mostGrowth)} * size), mostWidth / ${float(MOST_HEAD_RATIO)} / scale);
}`;

const LINE_VARYINGS = `varying float vAcross, vAlong, vWidth; varying vec2 vSpan; flat varying vec2 vDashes;`;

const lineVertex = `${VERTEX_TOOLS}${LINE_VARYINGS}
attribute vec3 after, middle;
attribute vec3 reach;
attribute vec4 pen, heads;
void main() {
  vec4 seen = modelViewMatrix * vec4(position, 1.0);
  float here = scaleAt(projectionMatrix * seen);
  vWidth = clamp(pen.x * here, pen.y, mostWidth);
  vec4 clip = lifted(seen.xyz, ${float(LIFT)} + vWidth / here);
  vec2 from = heading(clip, before), to = heading(clip, after);
  vec2 along = normalize(from + to + 1e-6);
  float miter = 1.0 / max(dot(along, to), 0.45);
  float scale = scaleAt(projectionMatrix * modelViewMatrix * vec4(middle, 1.0));
  float spread = reach.y * ((pen.w > 0.0 ? 0.75 : 0.5) * vWidth + 1.0 + ${float(HALO)} * glow);
  gl_Position = shifted(clip, vec2(-along.y, along.x) * spread * miter);
  vAcross = spread * clip.w;
  vAlong = reach.x;
  vDashes = pen.zw * clamp(pen.x, pen.y / scale, mostWidth / scale);
  vSpan = vec2(heads.x * headSize(heads.y, here), reach.z - heads.z * headSize(heads.w, here));
  vColor = vec4(tint.rgb, tint.a * dimming);
}`;

const lineFragment = `${SHARED}${LINE_VARYINGS}
void main() {
  float across = abs(vAcross * gl_FragCoord.w);
  float pixels = 1.0 / (screen.z * max(length(vec2(dFdx(vAlong), dFdy(vAlong))), 1e-9));
  float outside = across - vWidth / 2.0;
  if (vDashes.y > 0.0) {
    float offCenter = abs(fract(vAlong / vDashes.y) - 0.5) * vDashes.y * pixels;
    float straight = max(0.0, (vDashes.x * pixels - vWidth) / 2.0);
    outside = length(vec2(max(0.0, offCenter - straight), across)) - vWidth / 2.0 * (vDashes.x > 0.0 ? 1.0 : ${float(DASHES.dotSize)});
  }
  if (vAlong < vSpan.x - 1e-4 || vAlong > vSpan.y + 1e-4) discard;
  float cover = clamp(0.5 - outside * screen.z, 0.0, 1.0);
  cover = max(cover, glow * 0.2 * pow(max(0.0, 1.0 - across / (0.5 * vWidth + ${float(HALO + 1)})), 2.0));
  ${paintPixel('vec4(vColor.rgb, vColor.a * cover)')}
}`;

const headVertex = `${VERTEX_TOOLS}
attribute vec3 corner;
void main() {
  vec3 tip = (modelViewMatrix * vec4(position, 1.0)).xyz, along = mat3(modelViewMatrix) * before;
  vec4 clip = projectionMatrix * vec4(tip, 1.0);
  float size = headSize(corner.z, scaleAt(clip));
  vec2 way = heading(clip, before), place = corner.xy * size;
  gl_Position = lifted(tip + along * place.x + vec3(-way.y, way.x, 0.0) * unit() * place.y, ${float(HEAD_LIFT)} * size);
  vColor = vec4(tint.rgb, tint.a * dimming);
}`;

const flatFragment = `${SHARED}
void main() {
  ${paintPixel('vColor')}
}`;

export interface LineMaterials {
  line: ShaderMaterial;
  head: ShaderMaterial;
  /** Their opacity, for while something else is picked. */
  dimming: IUniform<number>;
}

/** The materials of one set of lines. `glow` is 1 for a halo, or 0. `mostWidth` is in pixels. */
export function lineMaterials(glow: number, mostWidth = 1e4): LineMaterials {
  const dimming = { value: 1 };
  const make = (vertexShader: string, fragmentShader: string): ShaderMaterial =>
    shaderMaterial({
      vertexShader,
      fragmentShader,
      uniforms: { dimming, glow: { value: glow }, mostWidth: { value: mostWidth } },
      transparent: true,
      depthWrite: false,
      side: DoubleSide,
    });
  return { line: make(lineVertex, lineFragment), head: make(headVertex, flatFragment), dimming };
}

/** It writes only depth. Lines are lifted and it is not, so it hides just those that are well behind it. */
export const casingMaterial = (): ShaderMaterial =>
  shaderMaterial({
    vertexShader: 'void main() { gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0); }',
    fragmentShader: 'void main() { gl_FragColor = vec4(0.0); }',
    transparent: true,
    colorWrite: false,
  });
