// Lines and heads are flat and face the camera, with their widths set in pixels: see scene/look.ts.
import { DoubleSide, ShaderMaterial, type IUniform } from 'three';
import { DASHES, HEAD, LINE } from '../../scene/look';
import { float, followScreen, paintPixel, RIBBON_TOOLS } from './glsl';

const SHARED = `
uniform vec3 screen;
uniform float strength, dimming, glow;
varying vec4 vColor;
varying float vWidth;
float headLength(float width) { return ${float(HEAD.base)} + ${float(HEAD.perWidth)} * width; }`;

const VERTEX_TOOLS = `${SHARED}${RIBBON_TOOLS}
attribute vec4 tint;
attribute vec3 before;
// Moved towards the eye, so that the solid that it touches does not swallow it.
vec4 lifted(vec3 point, float lift) {
  vec4 seen = modelViewMatrix * vec4(point, 1.0);
  seen.xyz += (isOrthographic ? vec3(0.0, 0.0, 1.0) : normalize(-seen.xyz)) * min(lift * unit(), 0.5 * abs(seen.z));
  return projectionMatrix * seen;
}
float widthAt(float scale, float thickness) {
  return clamp(${float(1.5 * LINE.baseRadius)} * scale, ${float(LINE.leastWidth)}, ${float(LINE.mostWidth)}) * thickness;
}
// Quiet lines are quieter still from afar, and come forward as the camera nears.
vec4 tinted(float scale) { return vec4(tint.rgb, tint.a * dimming * pow(strength, clamp(1.35 - 0.175 * log2(scale), 0.55, 1.5))); }
// Heads on a diagram seen from afar would be bigger than its nodes.
float headShare(float scale) { return max(glow > 0.0 ? 0.75 : 0.0, smoothstep(3.0, 11.0, scale)); }
`;

const LINE_VARYINGS = `varying float vAcross, vAlong; flat varying vec4 vPattern;`;

const lineVertex = `${VERTEX_TOOLS}${LINE_VARYINGS}
attribute vec3 after, middle;
attribute vec2 reach;
attribute vec4 stroke;
void main() {
  float side = stroke.x - 1.0, thickness = stroke.y / 32.0;
  vec4 clip = lifted(position, 0.1);
  vec2 from = heading(clip, before), to = heading(clip, after);
  vec2 along = normalize(from + to + 1e-6);
  float miter = 1.0 / max(dot(along, to), 0.6);
  float scale = scaleAt(lifted(middle, 0.0));
  vWidth = widthAt(scaleAt(clip), thickness);
  float spread = side * (0.75 * vWidth + 1.0 + 6.0 * glow);
  gl_Position = shifted(clip, vec2(-along.y, along.x) * spread * miter);
  vAcross = spread * clip.w;
  vAlong = reach.x;
  vPattern = vec4(stroke.z, widthAt(scale, 1.0) / min(scale, 400.0), reach.y, stroke.w + 0.9 * headShare(scale));
  vColor = tinted(scale);
}`;

const lineFragment = `${SHARED}${LINE_VARYINGS}
void main() {
  float across = abs(vAcross * gl_FragCoord.w);
  float pixels = 1.0 / (screen.z * max(length(vec2(dFdx(vAlong), dFdy(vAlong))), 1e-9));
  float outside = across - vWidth / 2.0;
  if (vPattern.x > 0.5) {
    bool isDotted = vPattern.x > 1.5;
    float period = vPattern.y * (isDotted ? ${float(DASHES.dotSpacing)} : ${float(DASHES.dash + DASHES.gap)});
    float offCenter = abs(fract(vAlong / period) - 0.5) * period * pixels;
    float straight = isDotted ? 0.0 : max(0.0, ${float(DASHES.dash / 2)} * vPattern.y * pixels - vWidth / 2.0);
    outside = length(vec2(max(0.0, offCenter - straight), across)) - vWidth / 2.0 * (isDotted ? ${float(DASHES.dotSize)} : 1.0);
  }
  float cover = clamp(0.5 - outside * screen.z, 0.0, 1.0);
  cover = max(cover, glow * 0.2 * pow(max(0.0, 1.0 - across / (0.75 * vWidth + 7.0)), 2.0));
  // The line stops in the notch of its head, which leaves the tip sharp.
  float heads = floor(vPattern.w), cut = ${float(0.94 - HEAD.notch)} * headLength(vWidth) * fract(vPattern.w) / 0.9;
  if (mod(heads, 2.0) > 0.5 && vAlong * pixels < cut) discard;
  if (heads > 1.5 && (vPattern.z - vAlong) * pixels < cut) discard;
  ${paintPixel('vec4(vColor.rgb, vColor.a * cover)')}
}`;

const headVertex = `${VERTEX_TOOLS}
attribute vec4 stroke;
varying vec2 vPlace;
void main() {
  vec4 clip = lifted(position, 0.55);
  float scale = scaleAt(clip);
  vec2 along = heading(clip, before);
  vWidth = headLength(widthAt(scale, stroke.y / 32.0)) * headShare(scale);
  vPlace = vec2(stroke.z * (vWidth + 2.0) - 1.0, (stroke.x - 1.0) * (${float(HEAD.halfWidth)} * vWidth + 1.0));
  gl_Position = shifted(clip, -along * vPlace.x + vec2(-along.y, along.x) * vPlace.y);
  vColor = tinted(scale);
}`;

const headFragment = `${SHARED}
varying vec2 vPlace;
void main() {
  vec2 place = vec2(vPlace.x, abs(vPlace.y));
  float pastSide = dot(place, normalize(vec2(${float(-HEAD.halfWidth)}, 1.0)));
  float pastBack = dot(place - vec2(${float(1 - HEAD.notch)} * vWidth, 0.0), normalize(vec2(${float(HEAD.halfWidth)}, ${float(-HEAD.notch)})));
  float cover = clamp(0.5 - max(pastSide, pastBack) * screen.z, 0.0, 1.0) * min(1.0, vWidth / 3.0);
  ${paintPixel('vec4(vColor.rgb, vColor.a * cover)')}
}`;

export interface LineMaterials {
  line: ShaderMaterial;
  head: ShaderMaterial;
  /** Their opacity, from `lineStrength`. */
  strength: IUniform<number>;
  /** A further factor, for while something else is picked. */
  dimming: IUniform<number>;
}

/** The materials of one set of connections. `glow` is 1 for a halo, or 0. */
export function lineMaterials(glow: number): LineMaterials {
  const [strength, dimming] = [{ value: 1 }, { value: 1 }];
  const make = (vertexShader: string, fragmentShader: string): ShaderMaterial =>
    followScreen(
      new ShaderMaterial({
        vertexShader,
        fragmentShader,
        uniforms: { strength, dimming, glow: { value: glow } },
        transparent: true,
        depthWrite: false,
        side: DoubleSide,
      }),
    );
  return { line: make(lineVertex, lineFragment), head: make(headVertex, headFragment), strength, dimming };
}
