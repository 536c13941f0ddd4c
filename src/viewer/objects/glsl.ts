import { ShaderMaterial, Vector4, type IUniform, type ShaderMaterialParameters } from 'three';
import type { Vec3 } from '../../geometry/vector';
import { fromHex } from '../../geometry/rgb';
import { LIGHT } from '../../scene/look';

export const float = (value: number): string => value.toFixed(4);
export const vec3 = ({ x, y, z }: Vec3): string => `vec3(${[x, y, z].map(float).join()})`;
export const rgb = (hex: string): string => `vec3(${fromHex(hex).map(float).join()})`;

/** Colours are mixed in sRGB, as they are in an SVG, and then given to three.js in the space that it asks for. */
export const paintPixel = (color: string): string =>
  `gl_FragColor = linearToOutputTexel(sRGBTransferEOTF(${color}));`;

/** three.js keeps an instance's colour linear. */
export const INSTANCE_COLOR =
  'mix(1.055 * pow(instanceColor, vec3(0.41666)) - 0.055, 12.92 * instanceColor, step(instanceColor, vec3(0.0031308)))';

/** For vertex shaders that measure in pixels. `heading` is the way that a direction runs on the screen. */
export const RIBBON_TOOLS = `
float unit() { return length(modelViewMatrix[0].xyz); }
float scaleAt(vec4 clip) { return unit() * projectionMatrix[1][1] * screen.y / (2.0 * max(clip.w, 1e-4)); }
vec2 heading(vec4 clip, vec3 direction) {
  vec4 moved = projectionMatrix * modelViewMatrix * vec4(direction, 0.0);
  return normalize((moved.xy * clip.w - clip.xy * moved.w) * screen.xy + 1e-7);
}
vec3 toEye(vec3 seen) { return isOrthographic ? vec3(0.0, 0.0, 1.0) : normalize(-seen); }
// Moved towards the eye: in the same place in the picture, but in front of what it touches.
vec4 lifted(vec3 seen, float lift) {
  return projectionMatrix * vec4(seen + toEye(seen) * min(lift * unit(), 0.5 * abs(seen.z)), 1.0);
}
vec4 shifted(vec4 clip, vec2 pixels) { return vec4(clip.xy + 2.0 * pixels / screen.xy * clip.w, clip.zw); }`;

/** The same sums as `shade` in scene/look.ts. `finish` is the metalness and the roughness. */
export const SHADE = `
uniform vec2 finish;
vec3 shade(vec3 own, vec3 normal, float extra) {
  float light = (dot(normal, ${vec3(LIGHT.key)}) - ${float(LIGHT.neutral)}) * (1.0 + finish.x) + extra;
  vec3 color = light > 0.0
    ? mix(own, vec3(1.0), light * ${float(LIGHT.brighten)})
    : mix(own, ${rgb(LIGHT.shadow)}, min(0.8, -light * ${float(LIGHT.darken)}));
  float gloss = 1.0 - finish.y;
  return mix(color, vec3(1.0), pow(max(0.0, dot(normal, ${vec3(LIGHT.halfway)})), 8.0 + 80.0 * gloss * gloss) * gloss * 0.6);
}`;

/** The source must end with its `main`. */
const withLogDepth = (stage: 'vertex' | 'fragment', source = ''): string => `
#include <common>
#include <logdepthbuf_pars_${stage}>
${source.trimEnd().slice(0, -1)}
#include <logdepthbuf_${stage}>
}`;

const viewport = new Vector4();

/**
 * A material that works with any kind of depth buffer. Its shaders get `screen`: the viewport's size in CSS
 * pixels, then the device's pixels for each of those.
 */
export function shaderMaterial(parameters: ShaderMaterialParameters): ShaderMaterial {
  const screen: IUniform<number[]> = { value: [1, 1, 1] };
  const material = new ShaderMaterial({
    ...parameters,
    vertexShader: withLogDepth('vertex', parameters.vertexShader),
    fragmentShader: withLogDepth('fragment', parameters.fragmentShader),
    uniforms: { ...parameters.uniforms, screen },
  });
  material.onBeforeRender = (renderer) => {
    const { width, height } = renderer.getCurrentViewport(viewport);
    const ratio = renderer.getPixelRatio();
    screen.value = [width / ratio, height / ratio, ratio];
  };
  return material;
}
