import type { GLTF } from '@gltf-transform/core';
import type { ShadedMesh } from '../../geometry/normals';
import { distance, subtract, vec } from '../../geometry/vector';
import type { Graph } from '../../model/graph';
import { buildScene } from '../../scene/build-scene';
import type { Scene } from '../../scene/types';
import { loadTypeface, warnOfMissing } from '../lettering/typeface';
import { connectionMesh, detailOf } from '../parts/connection-mesh';
import { nodePartMaker, type Part } from '../parts/node-parts';
import { oneLine } from '../parts/one-line';
import { lineWeight } from '../parts/picture';
import { placeSigns } from '../parts/signs';
import type { ExportOptions } from '../types';
import { GltfBuilder } from './builder';
import { addFlows } from './flows';
import { facing, labelAdder, toArray } from './labels';

const ORIGIN = vec(0, 0, 0);

/** Nodes that look alike share a mesh, and those that differ only in colour share its vertices. */
function meshAdder(builder: GltfBuilder, scene: Scene): (parts: Part[]) => number | undefined {
  const geometries = new Map<ShadedMesh, GLTF.IMeshPrimitive>();
  const meshes = new Map<string, number>();
  return (parts) => {
    if (parts.length === 0) return undefined;
    const primitives = parts.map(({ mesh, color, opacity }) => {
      if (!geometries.has(mesh)) geometries.set(mesh, builder.geometry(mesh));
      return { ...geometries.get(mesh)!, material: builder.material(color, opacity, scene.material) };
    });
    const key = primitives.map(({ indices, material }) => `${indices} ${material}`).join();
    if (!meshes.has(key)) meshes.set(key, builder.mesh(primitives));
    return meshes.get(key);
  };
}

/** Returns each node's index in the file. */
function addNodes(builder: GltfBuilder, scene: Scene, root: number): number[] {
  const [partsOf, addMesh] = [nodePartMaker(scene), meshAdder(builder, scene)];
  const indices = scene.nodes.map((node) => {
    const { id, name, type, geometry, description, properties, position, parent } = node;
    const flowPaths = node.flows.map((flow) => scene.flows[flow].name);
    return builder.node({
      name: oneLine(name) || oneLine(id),
      mesh: addMesh(partsOf(node)),
      translation: toArray(subtract(position, scene.nodes[parent]?.position ?? ORIGIN)),
      extras: { kind: 'node', id, name, type, geometry, description, properties, flowPaths },
    });
  });
  scene.nodes.forEach(({ parent }, index) => builder.attach(indices[index], indices[parent] ?? root));
  return indices;
}

/** Returns each connection's index in the file. One that is not drawn is there too, without a mesh. */
function addConnections(builder: GltfBuilder, scene: Scene, root: number): number[] {
  if (scene.connections.length === 0) return [];
  const group = builder.node({ name: 'Connections' }, root);
  const [detail, weight] = [detailOf(scene), lineWeight(scene)];
  const flowsOf = scene.connections.map(() => new Set<string>());
  for (const { name, hops } of scene.flows) for (const hop of hops) flowsOf[hop.connection].add(name);
  return scene.connections.map((connection, index) => {
    const { id, type, label, color, opacity } = connection;
    const [source, target] = [scene.nodes[connection.source].id, scene.nodes[connection.target].id];
    const tubes = connectionMesh(connection, detail, weight);
    const mesh =
      tubes &&
      builder.mesh([
        { ...builder.geometry(tubes), material: builder.material(color, opacity, scene.material) },
      ]);
    const extras = { kind: 'connection', id, type, source, target, label, flowPaths: [...flowsOf[index]] };
    return builder.node({ name: oneLine(`${source} to ${target}`), mesh, extras }, group);
  });
}

function addCamera(builder: GltfBuilder, { camera, bounds }: Scene): number {
  const reach = distance(camera.position, bounds.center) + distance(bounds.min, bounds.max) + 1;
  const yfov = (camera.fieldOfView * Math.PI) / 180;
  // With no aspect ratio given, a viewer uses its window's and does not stretch the picture.
  builder.json.cameras = [
    { type: 'perspective', perspective: { yfov, znear: reach / 200, zfar: 10 * reach } },
  ];
  const place = { translation: toArray(camera.position), rotation: facing(camera) };
  return builder.node({
    name: 'Diagram camera',
    camera: 0,
    ...place,
    extras: { target: toArray(camera.target) },
  });
}

export async function buildGltf(graph: Graph, options: ExportOptions): Promise<GltfBuilder> {
  const scene = buildScene(graph, options);
  const typeface = await loadTypeface(options.font);
  const signs = placeSigns(scene, typeface);
  warnOfMissing(typeface, options.onWarning);

  const builder = new GltfBuilder();
  const name = oneLine(scene.title);
  const root = builder.node({ name });
  const nodes = addNodes(builder, scene, root);
  const connections = addConnections(builder, scene, root);
  const addLabel = labelAdder(builder, scene, signs);
  signs.nodes.forEach((sign, index) => addLabel(sign, nodes[index], scene.nodes[index].position));
  signs.connections.forEach((sign, index) => addLabel(sign, connections[index], ORIGIN));
  addFlows(builder, scene, root);
  const extras = { title: scene.title, description: scene.description, background: scene.theme.background };
  builder.json.scenes = [{ name, nodes: [root, addCamera(builder, scene)], extras }];
  builder.json.scene = 0;
  return builder;
}
