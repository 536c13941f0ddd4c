import { Vector4, type IUniform, type ShaderMaterial } from 'three';
import type { Vec3 } from '../../geometry/vector';
import { fromHex } from '../../scene/rgb';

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
vec4 shifted(vec4 clip, vec2 pixels) { return vec4(clip.xy + 2.0 * pixels / screen.xy * clip.w, clip.zw); }`;

const viewport = new Vector4();

/** Gives a material `screen`: its viewport's size in CSS pixels, then the device's pixels for each of those. */
export function followScreen(material: ShaderMaterial): ShaderMaterial {
  const screen: IUniform<number[]> = { value: [1, 1, 1] };
  material.uniforms.screen = screen;
  material.onBeforeRender = (renderer) => {
    const { width, height } = renderer.getCurrentViewport(viewport);
    const ratio = renderer.getPixelRatio();
    screen.value = [width / ratio, height / ratio, ratio];
  };
  return material;
}
