// Names for a scene that has no page to put text on: one texture, and one mesh of quads that face the camera.
import { BufferGeometry, CanvasTexture, Float32BufferAttribute, Mesh, ShaderMaterial } from 'three';
import { FONT_FAMILY, headingColor, TEXT } from '../../scene/look';
import type { Scene, SceneNode } from '../../scene/types';
import { paintPixel } from './glsl';

const ATLAS = { width: 2048, mostHeight: 4096, font: 32, line: 42, margin: 8 };
/** World units for each pixel of the atlas. */
const UNIT = 0.42 / ATLAS.font;

const vertexShader = `
attribute vec2 corner;
varying vec2 vPlace;
void main() {
  vec4 seen = modelViewMatrix * vec4(position, 1.0);
  seen.xyz += vec3(corner, 0.5) * length(modelViewMatrix[0].xyz);
  vPlace = uv;
  gl_Position = projectionMatrix * seen;
}`;

const fragmentShader = `
uniform sampler2D atlas;
varying vec2 vPlace;
void main() {
  vec4 ink = texture2D(atlas, vPlace / vec2(textureSize(atlas, 0)), -0.5);
  ${paintPixel('vec4(ink.rgb / max(ink.a, 0.004), ink.a)')}
}`;

interface Plate {
  node: SceneNode;
  font: string;
  x: number;
  y: number;
  width: number;
  height: number;
}

/** In rows, the most important first, until the atlas is full. */
function packPlates({ nodes }: Scene, pen: OffscreenCanvasRenderingContext2D): Plate[] {
  const plates: Plate[] = [];
  let [x, y, bottom] = [0, 0, 0];
  for (const node of nodes
    .filter(({ label }) => label.length > 0)
    .sort((a, b) => b.importance - a.importance)) {
    const font =
      (pen.font = `${TEXT[node.enclosure ? 'container' : 'name'].weight} ${ATLAS.font}px ${FONT_FAMILY}`);
    const width =
      Math.ceil(Math.max(...node.label.map((line) => pen.measureText(line).width))) + 2 * ATLAS.margin;
    const height = node.label.length * ATLAS.line + ATLAS.margin;
    if (x + width > ATLAS.width) [x, y] = [0, bottom];
    if (y + height > ATLAS.mostHeight) break;
    plates.push({ node, font, x, y, width, height });
    x += width;
    bottom = Math.max(bottom, y + height);
  }
  return plates;
}

/** A name hangs under its solid, and stands on its container. */
function plateGeometry(plates: readonly Plate[]): BufferGeometry {
  const [positions, corners, places]: number[][] = [[], [], []];
  for (const { node, x, y, width, height } of plates) {
    const { position, size, enclosure } = node;
    for (const [right, down] of [
      [0, 0],
      [0, 1],
      [1, 0],
      [1, 0],
      [0, 1],
      [1, 1],
    ]) {
      positions.push(
        position.x,
        position.y + (enclosure ? 0.5 : -0.5) * size.y,
        position.z + (enclosure ? size.z / 2 : 0),
      );
      corners.push(
        (right - 0.5) * width * UNIT,
        enclosure ? (1 - down) * height * UNIT : -down * height * UNIT - 0.15,
      );
      places.push(x + right * width, y + down * height);
    }
  }
  return new BufferGeometry()
    .setAttribute('position', new Float32BufferAttribute(positions, 3))
    .setAttribute('corner', new Float32BufferAttribute(corners, 2))
    .setAttribute('uv', new Float32BufferAttribute(places, 2));
}

/** Undefined where there is no canvas to write on, as in Node. Disposing of its material frees its texture. */
export function namePlates(scene: Scene): Mesh<BufferGeometry, ShaderMaterial> | undefined {
  const pen =
    typeof OffscreenCanvas === 'undefined' ? null : new OffscreenCanvas(ATLAS.width, 1).getContext('2d');
  const plates = pen ? packPlates(scene, pen) : [];
  if (!pen || plates.length === 0) return undefined;
  const { theme } = scene;
  pen.canvas.height = Math.max(...plates.map(({ y, height }) => y + height));
  Object.assign(pen, {
    textAlign: 'center',
    textBaseline: 'middle',
    lineJoin: 'round',
    lineWidth: 6,
    strokeStyle: theme.background,
  });
  for (const { node, font, x, y, width } of plates) {
    Object.assign(pen, { font, fillStyle: node.enclosure ? headingColor(node.color, theme) : theme.text });
    node.label.forEach((line, row) => {
      for (const paint of ['strokeText', 'fillText'] as const)
        pen[paint](line, x + width / 2, y + ATLAS.margin / 2 + (row + 0.5) * ATLAS.line);
    });
  }
  const atlas = Object.assign(new CanvasTexture(pen.canvas), { flipY: false, premultiplyAlpha: true });
  const material = new ShaderMaterial({
    vertexShader,
    fragmentShader,
    uniforms: { atlas: { value: atlas } },
    transparent: true,
    depthWrite: false,
  });
  const geometry = plateGeometry(plates);
  material.addEventListener('dispose', () => atlas.dispose());
  return Object.assign(new Mesh(geometry, material), {
    name: 'names',
    renderOrder: 7,
    frustumCulled: false,
    raycast: () => {},
  });
}
