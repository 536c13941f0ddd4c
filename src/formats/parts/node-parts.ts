import type { TriangleMesh } from '../../geometry/mesh';
import { shadeMesh, type ShadedMesh } from '../../geometry/normals';
import { isUnlit } from '../../geometry/objects';
import { meshesOf } from '../../geometry/objects/meshes';
import { globe } from '../../geometry/polyhedra';
import { SOLIDS } from '../../geometry/solids';
import { scaleAndMove, transformMesh } from '../../geometry/transform';
import { triangulate } from '../../geometry/triangulate';
import { bar } from '../../geometry/tube';
import { length, multiply, type Vec3 } from '../../geometry/vector';
import { toneColor } from '../../scene/ground/colors';
import { glassColor, NEARLY_OPAQUE } from '../../scene/look';
import type { Scene, SceneBlock, SceneNode } from '../../scene/types';
import { cached } from '../../text/memoize';
import { blockMeshes, isBackless } from './block-mesh';
import { isHairline, mergeShaded } from './strokes';

/** A piece of a node in one colour, around the node's centre. Nodes of one shape and size share meshes. */
export interface Part {
  mesh: ShadedMesh;
  color: string;
  opacity: number;
  /** It has exactly its colour in any light. */
  unlit?: boolean;
  /** It is a frame of hairlines. */
  isFine?: boolean;
}

const WIRE_GLOBE = globe(4, 8);
/** A frame's bars are finer than a connection, until the frame is so big that they would vanish from afar. */
const BAR = { radius: 0.02, perLength: 1 / 1500 };

/** The two ends of each bar of a container or of a wireframe node, around its centre. */
export function frameEdges({ geometry, size }: SceneNode): Vec3[][] {
  const { vertices, polygons } = geometry === 'sphere' ? WIRE_GLOBE : SOLIDS[geometry].mesh;
  return polygons
    .flatMap((polygon) => polygon.map((from, place) => [from, polygon[(place + 1) % polygon.length]]))
    .filter(([from, to]) => from < to)
    .map((ends) => ends.map((vertex) => multiply(vertices[vertex], size)));
}

export function solidMesh({ geometry, size }: SceneNode): TriangleMesh {
  return transformMesh(triangulate(SOLIDS[geometry].mesh), scaleAndMove(size));
}

const barRadius = ({ size }: SceneNode): number => Math.max(BAR.radius, BAR.perLength * length(size));

const frameMesh = (node: SceneNode): ShadedMesh =>
  mergeShaded(frameEdges(node).map((ends) => bar(ends, barRadius(node))));

/** Gives the function that makes each node's parts. */
export function nodePartMaker({ theme, bounds }: Scene): (node: SceneNode) => Part[] {
  const blocks = new Map<string, ReturnType<typeof blockMeshes>>();
  const blockParts = (block: SceneBlock, node: SceneNode): Part[] => {
    const { enclosure, wireframe, opacity } = node;
    const { face, side, ...shape } = block;
    const key = JSON.stringify([shape, enclosure]);
    const { faces, walls, rims } = cached(blocks, key, () => blockMeshes(block, isBackless(node)));
    const rim = { mesh: rims, color: side, opacity: 1 };
    // A container's own opacity is that of glass, which a plate is not.
    const cover = enclosure ? 1 : opacity;
    return wireframe
      ? [rim]
      : [
          { mesh: faces, color: face, opacity: cover, unlit: true },
          { mesh: walls, color: side, opacity: cover },
          rim,
        ];
  };
  const meshes = new Map<string, ShadedMesh>();
  return (node) => {
    const { geometry, size, color, opacity, model, block, object } = node;
    if (block) return blockParts(block, node);
    if (object)
      return meshesOf(object.shape).map(([tone, mesh]) => ({
        mesh,
        color: toneColor(tone, node, theme),
        // Its parts would show through each other.
        opacity: opacity < NEARLY_OPAQUE ? opacity : 1,
        unlit: isUnlit(tone),
      }));
    const shape = `${geometry} ${size.x} ${size.y} ${size.z}`;
    if (node.enclosure || node.wireframe) {
      const mesh = cached(meshes, `frame ${shape}`, () => frameMesh(node));
      const isFine = isHairline(barRadius(node), bounds);
      return [{ mesh, color: node.enclosure ? glassColor(color, theme) : color, opacity: 1, isFine }];
    }
    if (!model) return [{ mesh: cached(meshes, shape, () => shadeMesh(solidMesh(node))), color, opacity }];
    return model.model.parts
      .filter(({ mesh }) => mesh.indices.length > 0)
      .map((part, index) => ({
        mesh: cached(meshes, `model ${index} ${model.scale} ${model.path}`, () =>
          shadeMesh(transformMesh(part.mesh, scaleAndMove(model.scale))),
        ),
        color: part.color ?? color,
        opacity,
      }));
  };
}
