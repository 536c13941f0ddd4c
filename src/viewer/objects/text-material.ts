import { DoubleSide, type IUniform, type ShaderMaterial, type Texture } from 'three';
import { PLATE } from '../../scene/look';
import { float, paintPixel, RIBBON_TOOLS, shaderMaterial } from './glsl';

/** The width of the texture that says where in the atlas each quad's line is. */
export const SLOTS_ACROSS = 256;
/** In font sizes: clear of the face that a text is on; and for one that faces the reader, of a bridge too. */
const LIFT = { onFace: 0.06, loose: 0.7 };

/** In world units: clear of its own object, and of those beside it. */
const OVER_OBJECTS = 1.5;

const VARYINGS = `
uniform vec3 screen;
varying vec2 vPlace;
flat varying vec4 vPatch;
flat varying vec3 vRim;
// A patch's half width, half height and radius.
flat varying vec3 vShape;
flat varying float vOpacity;`;

const vertexShader = `${VARYINGS}${RIBBON_TOOLS}
uniform sampler2D cells;
uniform bool isAtRest, isOnGround;
uniform float zoom;
attribute vec3 right, up, through;
// The point that the text turns about, from its origin; and from there, this corner, then the baseline.
attribute vec2 pivot, reach;
attribute vec3 corner, place, rimColor;
attribute vec4 patchColor;
attribute float opacity, fontSize;
void main() {
  int slot = int(place.z);
  vec4 cell = texelFetch(cells, ivec2(slot % ${SLOTS_ACROSS}, slot / ${SLOTS_ACROSS}), 0);
  mat3 turn = mat3(modelViewMatrix);
  vec3 seen = (modelViewMatrix * vec4(position, 1.0)).xyz;
  bool isLoose = length(right) < 0.5;
  vec3 across = isLoose ? vec3(unit(), 0.0, 0.0) : turn * right, upward = isLoose ? across.yxz : turn * up;
  // From behind, a name beside its solid is still on the side where the layout kept room for it.
  float growth = isLoose ? zoom : 1.0;
  vec2 middle = pivot + (growth - 1.0) * sign(pivot) * (abs(pivot.x) > reach.x ? vec2(reach.x, 0.0) : vec2(0.0, reach.y));
  seen += across * middle.x * (isLoose && turn[0].x < 0.0 ? -1.0 : 1.0) + upward * middle.y;
  across *= growth;
  upward *= growth;
  float lift = ${float(LIFT.onFace)} * fontSize;
  if (isLoose) {
    // As the drawing turns, one end of the text swings back. It must not sink into the plate behind it.
    vec3 forward = abs(normalize(turn[2]));
    lift = ${float(LIFT.loose)} * fontSize + dot(reach, forward.xy) / max(forward.z, 0.5);
    // Its foot must not sink into the ground, however low the reader is.
    vec3 sky = normalize(turn[1]);
    if (isOnGround) lift = ${float(OVER_OBJECTS)} + max(0.0, growth * reach.y - middle.y) * sky.y / max(sky.z, 0.1);
  } else {
    if (dot(cross(across, upward), toEye(seen)) < 0.0) { seen += turn * through; across = -across; }
    // Text that lies on the ground is turned round for a reader on its far side.
    if (abs(up.y) < 0.5 && across.x < 0.0) { across = -across; upward = -upward; }
  }
  vec4 clip = lifted(seen + across * corner.x + upward * corner.y, lift);
  if (isAtRest) {
    vec4 base = projectionMatrix * vec4(seen + upward * corner.z, 1.0);
    float row = (base.y / base.w + 1.0) * screen.y * screen.z / 2.0;
    clip = shifted(clip, vec2(0.0, (round(row) - row) / screen.z));
  }
  gl_Position = cell.z > 0.0 ? clip : vec4(0.0);
  vPlace = patchColor.a > 0.0 ? (2.0 * place.xy - 1.0) * reach : cell.xy + place.xy * cell.zw;
  vPatch = patchColor;
  vRim = rimColor;
  vShape = vec3(reach, min(${float(PLATE.radius)} * fontSize, min(reach.x, reach.y)));
  vOpacity = opacity;
}`;

const fragmentShader = `${VARYINGS}
uniform sampler2D atlas;
void main() {
  vec2 across = dFdx(vPlace), down = dFdy(vPlace), size = vec2(textureSize(atlas, 0));
  vec4 color;
  if (vPatch.a > 0.0) {
    float outside = length(max(abs(vPlace) - vShape.xy + vShape.z, 0.0)) - vShape.z;
    float inside = -outside / length(across);
    vec3 fill = mix(vRim, vPatch.rgb, clamp(inside - ${float(PLATE.rim)} * screen.z - 0.25, 0.0, 1.0));
    color = vec4(mix(vPatch.rgb, fill, vOpacity), clamp(inside, 0.0, 1.0) * sqrt(vOpacity));
  } else {
    // Four samples, as far apart as the pixel covers more than the two texels that each of them blends.
    across *= 0.25 * smoothstep(2.0, 3.0, length(across));
    down *= 0.25 * smoothstep(2.0, 3.0, length(down));
    vec4 ink = (texture2D(atlas, (vPlace + across + down) / size) + texture2D(atlas, (vPlace + across - down) / size)
      + texture2D(atlas, (vPlace - across + down) / size) + texture2D(atlas, (vPlace - across - down) / size)) / 4.0;
    color = vec4(ink.rgb / max(ink.a, 0.004), ink.a * vOpacity);
  }
  ${paintPixel('color')}
}`;

/** `isAtRest` puts each baseline on a row of pixels, which is sharper, but would make moving text tremble. */
export const textMaterial = (
  atlas: Texture,
  cells: Texture,
  isAtRest: IUniform<boolean>,
  isOnGround: boolean,
): ShaderMaterial =>
  shaderMaterial({
    vertexShader,
    fragmentShader,
    uniforms: {
      atlas: { value: atlas },
      cells: { value: cells },
      isAtRest,
      zoom: { value: 1 },
      isOnGround: { value: isOnGround },
    },
    transparent: true,
    depthWrite: false,
    side: DoubleSide,
  });
