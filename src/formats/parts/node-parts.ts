import type { TriangleMesh } from '../../geometry/mesh';
import { mergeMeshes } from '../../geometry/mesh-edit';
import { shadeMesh, type ShadedMesh } from '../../geometry/normals';
import { globe } from '../../geometry/polyhedra';
import { SOLIDS } from '../../geometry/solids';
import { scaleAndMove, transformMesh } from '../../geometry/transform';
import { triangulate } from '../../geometry/triangulate';
import { bar } from '../../geometry/tube';
import { multiply, type Vec3 } from '../../geometry/vector';
import { glassColor, LINE } from '../../scene/look';
import type { Scene, SceneNode } from '../../scene/types';
import { lineWeight, pixelSize } from './picture';

/** A piece of a node in one colour, around the node's centre. Nodes of one shape and size share meshes. */
export interface Part {
  mesh: ShadedMesh;
  color: string;
  opacity: number;
}

const WIRE_GLOBE = globe(4, 8);

/** The two ends of each bar of a container or of a wireframe node, around its centre. */
export function frameEdges({ geometry, size }: SceneNode): Vec3[][] {
  const { vertices, polygons } = geometry === 'sphere' ? WIRE_GLOBE : SOLIDS[geometry].mesh;
  return polygons
    .flatMap((polygon) => polygon.map((from, place) => [from, polygon[(place + 1) % polygon.length]]))
    .filter(([from, to]) => from < to)
    .map((ends) => ends.map((vertex) => multiply(vertices[vertex], size)));
}

export function mergeShaded(meshes: readonly ShadedMesh[]): ShadedMesh {
  const { positions, indices } = mergeMeshes(meshes);
  const normals = new Float32Array(positions.length);
  let at = 0;
  for (const mesh of meshes) {
    normals.set(mesh.normals, at);
    at += mesh.normals.length;
  }
  return { positions, normals, indices };
}

export function solidMesh({ geometry, size }: SceneNode): TriangleMesh {
  return transformMesh(triangulate(SOLIDS[geometry].mesh), scaleAndMove(size));
}

/** Gives the function that makes each node's parts. */
export function nodePartMaker(scene: Scene): (node: SceneNode) => Part[] {
  const { theme } = scene;
  const barRadius = LINE.baseRadius * Math.max(1, 0.65 * lineWeight(scene));
  const halfPixel = pixelSize(scene) / 2;
  const frameMesh = (node: SceneNode): ShadedMesh => {
    // In a wide scene bars thicken to be seen from the camera, as far as their frame's size allows.
    const thickest = Math.min(node.size.x, node.size.y, node.size.z) / 70;
    const radius = Math.max(barRadius, Math.min(halfPixel, thickest));
    return mergeShaded(frameEdges(node).map((ends) => bar(ends, radius)));
  };
  const meshes = new Map<string, ShadedMesh>();
  const shared = (key: string, make: () => ShadedMesh): ShadedMesh => {
    if (!meshes.has(key)) meshes.set(key, make());
    return meshes.get(key)!;
  };
  return (node) => {
    const { geometry, size, color, opacity, model } = node;
    const shape = `${geometry} ${size.x} ${size.y} ${size.z}`;
    if (node.enclosure || node.wireframe) {
      const mesh = shared(`frame ${shape}`, () => frameMesh(node));
      return [{ mesh, color: node.enclosure ? glassColor(color, theme) : color, opacity: 1 }];
    }
    if (!model) return [{ mesh: shared(shape, () => shadeMesh(solidMesh(node))), color, opacity }];
    return model.model.parts
      .filter(({ mesh }) => mesh.indices.length > 0)
      .map((part, index) => ({
        mesh: shared(`model ${index} ${model.scale} ${model.path}`, () =>
          shadeMesh(transformMesh(part.mesh, scaleAndMove(model.scale))),
        ),
        color: part.color ?? color,
        opacity,
      }));
  };
}
