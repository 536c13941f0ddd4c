// A model's own material, under the light that the rest of the diagram has.
import { DoubleSide, FrontSide, type IUniform, type ShaderMaterial } from 'three';
import { WHITE } from '../../geometry/rgb';
import { mapsOf, type MapName, type Surface } from '../../geometry/surface';
import { LIGHT } from '../../scene/look';
import { paintPixel, SHADE, shaderMaterial, vec3 } from './glsl';

const VARYINGS = 'varying vec3 vNormal, vSeen, vColor;\nvarying float vOpacity;';

const perSet = ({ uvs }: Surface, line: (set: number) => string): string =>
  uvs.map((_, set) => line(set)).join('\n');

const vertexShader = (surface: Surface): string => `${VARYINGS}
uniform vec3 baseColor;
attribute vec2 opacities;
${surface.tints ? 'attribute vec3 tint;' : 'const vec3 tint = vec3(1.0);'}
${perSet(surface, (set) => `attribute vec2 place${set};\nvarying vec2 vPlace${set};`)}
void main() {
  vec4 seen = modelViewMatrix * instanceMatrix * vec4(position, 1.0);
  ${perSet(surface, (set) => `vPlace${set} = place${set};`)}
  vColor = tint * ${surface.material.color ? 'baseColor' : 'instanceColor'};
  vNormal = normalMatrix * normal;
  vSeen = seen.xyz;
  vOpacity = opacities.x;
  gl_Position = projectionMatrix * seen;
}`;

// Schüler, "Normal mapping without precomputed tangents". A texture's v runs downwards, and its green up.
const BENT_NORMAL = `
vec3 bent(vec3 normal, vec2 place, vec3 tilt) {
  vec3 across = cross(dFdy(vSeen), normal), up = cross(normal, dFdx(vSeen));
  vec3 tangent = across * dFdx(place.x) + up * dFdy(place.x), bitangent = across * dFdx(place.y) + up * dFdy(place.y);
  float size = max(length(tangent), length(bitangent));
  return size > 0.0 ? normalize((tilt.x * tangent - tilt.y * bitangent) / size + tilt.z * normal) : normal;
}`;

function fragmentShader(surface: Surface): string {
  const { maps, alphaMode, unlit } = surface.material;
  const texel = (name: MapName): string =>
    maps[name] ? `texture2D(${name}Map, vPlace${maps[name].uvSet})` : 'vec4(1.0)';
  const tilt = `(2.0 * ${texel('normal')}.xyz - 1.0) * vec3(strengths.x, strengths.x, 1.0)`;
  return `${VARYINGS}${SHADE}${BENT_NORMAL}
uniform vec3 emissive;
uniform vec2 metalRoughness, alpha, strengths;
${mapsOf(surface.material)
  .map(([name]) => `uniform sampler2D ${name}Map;`)
  .join('\n')}
${perSet(surface, (set) => `varying vec2 vPlace${set};`)}
vec3 encoded(vec3 linear) { return sRGBTransferOETF(vec4(linear, 1.0)).rgb; }
void main() {
  vec4 own = vec4(vColor, alpha.x) * sRGBTransferEOTF(${texel('color')});
  vec3 normal = normalize(gl_FrontFacing ? vNormal : -vNormal);
  ${maps.normal ? `normal = bent(normal, vPlace${maps.normal.uvSet}, ${tilt});` : ''}
  vec2 mixed = metalRoughness * ${texel('metalRoughness')}.bg;
  float metal = mixed.x, rough = max(mixed.y, 0.08);
  vec3 toEye = isOrthographic ? vec3(0.0, 0.0, 1.0) : normalize(-vSeen);

  // A metal mirrors a bright sky over a dark floor. The rougher it is, the more it looks like paint.
  vec3 matt = sRGBTransferEOTF(vec4(shade(encoded(own.rgb), normal, 0.0), 1.0)).rgb;
  float sky = mix(0.18, 1.15, smoothstep(-0.15 - rough, 0.15 + rough, reflect(-toEye, normal).y + 0.25));
  vec3 color = mix(matt, own.rgb * sky, metal * (1.0 - rough * rough));
  // The key light's highlight, by the GGX distribution and Schlick's Fresnel term.
  float spread = rough * rough * rough * rough, facing = max(dot(normal, ${vec3(LIGHT.halfway)}), 0.0);
  float divisor = facing * facing * (spread - 1.0) + 1.0;
  vec3 reflected = mix(vec3(0.04), own.rgb, metal);
  color += reflected * min(0.25 * spread / (divisor * divisor), 12.0) * max(dot(normal, ${vec3(LIGHT.key)}), 0.0) * (1.0 - rough * metal);
  color += 0.3 * (1.0 - rough) * pow(1.0 - abs(dot(normal, toEye)), 5.0);
  color = color * mix(1.0, ${texel('occlusion')}.r, strengths.y) + emissive * sRGBTransferEOTF(${texel('emissive')}).rgb;

  ${alphaMode === 'MASK' ? 'if (own.a < alpha.y) discard;' : ''}
  ${paintPixel(`vec4(encoded(min(${unlit ? 'own.rgb' : 'color'}, 1.0)), vOpacity${alphaMode === 'BLEND' ? ' * own.a' : ''})`)}
}`;
}

/** A ghost lets what is behind it show through. `maps` holds a uniform for each of the material's maps. */
export function modelMaterial(
  surface: Surface,
  maps: Record<string, IUniform>,
  isGhost: boolean,
): ShaderMaterial {
  const {
    color = WHITE,
    emissive = [0, 0, 0],
    opacity = 1,
    alphaCutoff = 0.5,
    ...material
  } = surface.material;
  const isBlended = isGhost || material.alphaMode === 'BLEND';
  return shaderMaterial({
    vertexShader: vertexShader(surface),
    fragmentShader: fragmentShader(surface),
    uniforms: {
      ...maps,
      // The diagram's shading, without its highlight.
      finish: { value: [0, 1] },
      baseColor: { value: color },
      emissive: { value: emissive },
      metalRoughness: { value: [material.metalness, material.roughness] },
      alpha: { value: [opacity, alphaCutoff] },
      strengths: { value: [material.maps.normal?.strength ?? 1, material.maps.occlusion?.strength ?? 1] },
    },
    side: material.doubleSided ? DoubleSide : FrontSide,
    transparent: isBlended,
    depthWrite: !isBlended,
  });
}
