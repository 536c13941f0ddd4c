// The edges of glass, as ribbons of an even width. Those on the far side are fainter, which shows the depth.
import { DoubleSide, type BufferGeometry, type ShaderMaterial } from 'three';
import type { PolygonMesh } from '../../geometry/mesh';
import { cross, normalize, subtract, type Vec3 } from '../../geometry/vector';
import { GLASS } from '../../scene/look';
import { float, INSTANCE_COLOR, paintPixel, RIBBON_TOOLS, shaderMaterial } from './glsl';
import { Vertices, xyz } from './vertices';

const VARYINGS = 'uniform vec3 screen; varying vec4 vColor; varying float vAcross;';

const vertexShader = `${VARYINGS}${RIBBON_TOOLS}
attribute vec3 run, otherNormal;
attribute vec2 opacities;
attribute float side;
void main() {
  vec3 sides = vec3(instanceMatrix[0].x, instanceMatrix[1].y, instanceMatrix[2].z);
  vec4 seen = modelViewMatrix * instanceMatrix * vec4(position, 1.0);
  vec4 clip = projectionMatrix * seen;
  vec3 sight = toEye(seen.xyz);
  bool isNear = max(dot(normalMatrix * (normal / sides), sight), dot(normalMatrix * (otherNormal / sides), sight)) > 0.0;
  float presence = mix(0.4, 1.0, smoothstep(6.0, 70.0, max(sides.x, sides.y) * scaleAt(clip)));
  vec2 along = heading(clip, run * sides);
  float spread = side * ${float(GLASS.edgeWidth / 2 + 1)};
  gl_Position = shifted(clip, vec2(-along.y, along.x) * spread);
  vAcross = spread * clip.w;
  float opacity = (isNear ? ${float(GLASS.nearEdge)} : ${float(GLASS.farEdge)}) * (1.0 + 0.5 * position.y);
  vColor = vec4(${INSTANCE_COLOR}, min(1.0, opacity * presence * opacities.y));
}`;

const fragmentShader = `${VARYINGS}
void main() {
  float cover = clamp(0.5 - (abs(vAcross * gl_FragCoord.w) - ${float(GLASS.edgeWidth / 2)}) * screen.z, 0.0, 1.0);
  ${paintPixel('vec4(vColor.rgb, vColor.a * cover)')}
}`;

export const frameMaterial = (): ShaderMaterial =>
  shaderMaterial({ vertexShader, fragmentShader, transparent: true, depthWrite: false, side: DoubleSide });

/** A quad for each edge, which knows the normals of the two faces that meet there. */
export function frameGeometry({ vertices, polygons }: PolygonMesh): BufferGeometry {
  const edges = new Map<string, { ends: Vec3[]; normals: Vec3[] }>();
  for (const polygon of polygons) {
    const [a, b, c] = polygon.map((corner) => vertices[corner]);
    const normal = normalize(cross(subtract(b, a), subtract(c, a)));
    polygon.forEach((from, index) => {
      const to = polygon[(index + 1) % polygon.length];
      if (!edges.get(`${to} ${from}`)?.normals.push(normal))
        edges.set(`${from} ${to}`, { ends: [vertices[from], vertices[to]], normals: [normal] });
    });
  }
  const mesh = new Vertices({ position: 3, normal: 3, otherNormal: 3, run: 3, side: 1 });
  for (const { ends, normals } of edges.values()) {
    const [normal, otherNormal] = normals.map(xyz);
    const run = xyz(subtract(ends[1], ends[0]));
    mesh.quad(mesh.count);
    for (const position of ends.map(xyz))
      for (const side of [-1, 1]) mesh.add({ position, normal, otherNormal, run, side: [side] });
  }
  return mesh.build();
}
