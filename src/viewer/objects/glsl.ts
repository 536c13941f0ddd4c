import { Vector4, type IUniform, type ShaderMaterial } from 'three';
import type { Vec3 } from '../../geometry/vector';
import { toRgb } from '../../scene/colors';

export const float = (value: number): string => value.toFixed(4);
export const vec3 = ({ x, y, z }: Vec3): string => `vec3(${[x, y, z].map(float).join()})`;
export const rgb = (hex: string): string => `vec3(${toRgb(hex).map(float).join()})`;

/** Colours are mixed in sRGB, as they are in an SVG, and then given to three.js in the space that it asks for. */
export const paintPixel = (color: string): string =>
  `gl_FragColor = linearToOutputTexel(sRGBTransferEOTF(${color}));`;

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
