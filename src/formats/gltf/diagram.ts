import type { GLTF } from '@gltf-transform/core';
import { LENS } from '../../geometry/lens';
import type { ShadedMesh } from '../../geometry/normals';
import { addScaled, distance, subtract, vec } from '../../geometry/vector';
import { GltfBuilder } from '../../mesh-files/gltf/builder';
import type { Graph } from '../../model/graph';
import { buildScene } from '../../scene/build-scene';
import { fitPoints, MARGINS, MOST_SCALE, outlinePoints } from '../../scene/fit';
import { axesOf, isFirstView } from '../../scene/projection';
import { closeUpOf } from '../../scene/shot';
import type { Scene, View } from '../../scene/types';
import { cached } from '../../text/memoize';
import { loadRasterizer } from '../lettering/raster';
import { familyFor, warnOfMissing } from '../lettering/typeface';
import { connectionMesher } from '../parts/connection-mesh';
import { nodePartMaker, type Part } from '../parts/node-parts';
import { oneLine } from '../parts/one-line';
import { signsOf } from '../parts/signs';
import { isHairline } from '../parts/strokes';
import type { ExportOptions } from '../types';
import { flatMaterials } from './flat-material';
import { addFlows, UNSEEN, waitsForFlow } from './flows';
import { groundOf } from './ground';
import { labelAdder } from './labels';
import { modelAdder } from './models';
import { facing, toArray } from './placement';
import { snapped, withoutNormals } from './snap';

const ORIGIN = vec(0, 0, 0);
/** Of the window that the camera frames the diagram for, in pixels. */
const WINDOW_HEIGHT = 800;

/** A file in the making. */
interface Target {
  builder: GltfBuilder;
  /** The node of the whole diagram. */
  root: number;
  /** Stores a mesh's vertices and triangles. One that is fine is made of hairlines. */
  addGeometry: (mesh: ShadedMesh, isFine?: boolean) => GLTF.IMeshPrimitive;
}

/** Nodes that look alike share a mesh, and those that differ only in colour share its vertices. */
function meshAdder({ builder, addGeometry }: Target, scene: Scene): (parts: Part[]) => number | undefined {
  const geometries = new Map<ShadedMesh, GLTF.IMeshPrimitive>();
  const meshes = new Map<string, number>();
  const flat = flatMaterials(builder);
  return (parts) => {
    if (parts.length === 0) return undefined;
    const primitives = parts.map(({ mesh, color, opacity, unlit, isFine }) => {
      const material = unlit ? flat(color, opacity) : builder.material(color, opacity, scene.material);
      return { ...cached(geometries, mesh, () => addGeometry(mesh, isFine)), material };
    });
    const key = primitives.map(({ attributes, material }) => `${attributes.POSITION} ${material}`).join();
    return cached(meshes, key, () => builder.mesh(primitives));
  };
}

/** Returns each node's index in the file. */
function addNodes(target: Target, scene: Scene): number[] {
  const { builder, root } = target;
  const [partsOf, addMesh, addModel] = [nodePartMaker(scene), meshAdder(target, scene), modelAdder(builder)];
  const indices = scene.nodes.map((node) => {
    const { id, name, type, geometry, description, properties, position, parent } = node;
    const flowPaths = node.flows.map((flow) => scene.flows[flow].name);
    return builder.node({
      name: oneLine(name) || oneLine(id),
      mesh: addModel(node) ?? addMesh(partsOf(node)),
      translation: toArray(subtract(position, scene.nodes[parent]?.position ?? ORIGIN)),
      extras: {
        kind: node.owner === undefined ? 'node' : 'mark',
        id,
        name,
        type,
        geometry,
        description,
        properties,
        flowPaths,
      },
    });
  });
  scene.nodes.forEach(({ parent }, index) => builder.attach(indices[index], indices[parent] ?? root));
  return indices;
}

/** Returns each part's index in the file. */
function addGround(target: Target, ground: Scene): number[] {
  const { builder, root } = target;
  if (ground.nodes.length === 0) return [];
  const group = builder.node({ name: 'Overview' }, root);
  const [partsOf, addMesh] = [nodePartMaker(ground), meshAdder(target, ground)];
  return ground.nodes.map((node) => {
    const { name, position, part } = node;
    const extras = { kind: 'part', name, held: part?.held };
    return builder.node(
      { name: oneLine(name), mesh: addMesh(partsOf(node)), translation: toArray(position), extras },
      group,
    );
  });
}

/**
 * Returns each connection's index in the file. One that is not drawn is there too, without a mesh. The line of a step
 * that has no connection is too small to see until its flow plays.
 */
function addConnections({ builder, root, addGeometry }: Target, scene: Scene): number[] {
  if (scene.connections.length === 0) return [];
  const group = builder.node({ name: 'Connections' }, root);
  const meshOf = connectionMesher(scene);
  const flowsOf = scene.connections.map(() => new Set<string>());
  for (const { name, hops } of scene.flows) for (const hop of hops) flowsOf[hop.connection].add(name);
  return scene.connections.map((connection, index) => {
    const { id, type, label, color, opacity } = connection;
    const [source, target] = [scene.nodes[connection.source].id, scene.nodes[connection.target].id];
    const isWaiting = waitsForFlow(connection);
    const tubes = meshOf(isWaiting ? { ...connection, implied: false } : connection);
    const mesh =
      tubes &&
      builder.mesh([
        {
          ...addGeometry(tubes, isHairline(connection.radius, scene.bounds)),
          material: builder.material(color, opacity, scene.material),
        },
      ]);
    const extras = {
      kind: connection.stepOf !== undefined ? 'step' : connection.owner === undefined ? 'connection' : 'mark',
      id,
      type,
      source,
      target,
      label,
      flowPaths: [...flowsOf[index]],
    };
    const name = oneLine(`${source} to ${target}`);
    return builder.node({ name, mesh, ...(isWaiting && { scale: UNSEEN }), extras }, group);
  });
}

/** glTF has no shift lens. To keep an upright drawing's rows level, a long lens looks at it from straight above its front. */
function ordinaryView({ camera }: Scene): View {
  if (!isFirstView(camera)) return { ...camera, upright: false };
  const { position, target } = camera;
  return { position: { ...position, x: target.x }, target, fieldOfView: camera.fieldOfView / 2 };
}

function addCamera(builder: GltfBuilder, scene: Scene, aspect: number = LENS.aspect): number {
  const { bounds } = scene;
  const whole = fitPoints(
    outlinePoints(scene),
    ordinaryView(scene),
    { width: aspect * WINDOW_HEIGHT, height: WINDOW_HEIGHT },
    MARGINS,
    MOST_SCALE / scene.textScale,
  );
  const camera = closeUpOf(scene, whole) ?? whole;
  const reach = distance(camera.position, bounds.center) + distance(bounds.min, bounds.max) + 1;
  const yfov = (camera.fieldOfView * Math.PI) / 180;
  const [depths, ymag] = [
    { znear: reach / 200, zfar: 10 * reach },
    distance(camera.position, camera.target) * Math.tan(yfov / 2),
  ];
  builder.json.cameras = [
    camera.isParallel
      ? { type: 'orthographic', orthographic: { xmag: aspect * ymag, ymag, ...depths } }
      : // With no aspect ratio given, a viewer uses its window's and does not stretch the picture.
        { type: 'perspective', perspective: { yfov, ...depths } },
  ];
  // A parallel view is the same from further back, where nothing is behind the eye.
  const clearance = distance(bounds.min, bounds.max) / 2 + distance(camera.target, whole.target);
  const eye = addScaled(camera.position, axesOf(camera).back, camera.isParallel ? clearance : 0);
  const place = { translation: toArray(eye), rotation: facing(axesOf(camera)) };
  return builder.node({
    name: 'Diagram camera',
    camera: 0,
    ...place,
    extras: { target: toArray(camera.target) },
  });
}

/** `allNormals` is for a scene that goes on into a format whose readers do not agree on how to shade without them. */
export async function buildGltf(
  graph: Graph,
  options: ExportOptions,
  { allNormals = false } = {},
): Promise<GltfBuilder> {
  const scene = buildScene(graph, options);
  const family = await familyFor(scene, options.font);
  const ground = groundOf(scene);
  const drawn = { ...scene, nodes: [...scene.nodes, ...ground.nodes] };
  const signs = signsOf(drawn, family);
  warnOfMissing(family.bold, options.onWarning);

  const builder = new GltfBuilder();
  const name = oneLine(scene.title);
  const root = builder.node({ name });
  const addGeometry: Target['addGeometry'] = (mesh, isFine) =>
    builder.geometry(snapped(isFine && !allNormals ? withoutNormals(mesh) : mesh));
  const target = { builder, root, addGeometry };
  const nodes = [...addNodes(target, scene), ...addGround(target, ground)];
  const connections = addConnections(target, scene);
  const addLabel = labelAdder(
    builder,
    [...signs.nodes, ...signs.connections].flat(),
    await loadRasterizer(drawn, options),
  );
  signs.nodes.forEach((own, index) => {
    for (const sign of own) addLabel(sign, nodes[index], drawn.nodes[index].position);
  });
  signs.connections.forEach((own, index) => {
    for (const sign of own) addLabel(sign, connections[index], ORIGIN);
  });
  addFlows(builder, scene, root, connections);
  const extras = { title: scene.title, description: scene.description, background: scene.theme.background };
  builder.json.scenes = [{ name, nodes: [root, addCamera(builder, drawn, graph.visual.aspect)], extras }];
  builder.json.scene = 0;
  return builder;
}
