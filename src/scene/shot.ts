// The author's first view: from a `camera:` header to a view, and from a reader's view to the header.
import { CAMERA_RANGES, cameraWishOf, canBeLookedAt, writeCamera } from '../../grammar/camera';
import { MODES } from '../../layouts/modes';
import { anglesOf, PITCHES, viewFrom, type Camera } from '../geometry/lens';
import { add, clamp, scale, subtract, vec } from '../geometry/vector';
import { changeStepsOf } from '../model/diff/change-steps';
import type { Graph } from '../model/graph';
import { fitScene, outlinePoints } from './fit';
import { isOwn } from './owners';
import { projectionOf, type Viewport } from './projection';
import type { Scene, View } from './types';

const DEGREE = Math.PI / 180;

/** In a view that shows all of the diagram, a zoom down to this is the room that the viewer's controls take. */
const NEARLY_FITTED = 0.7;
/** A node this near the middle, as a share of the picture's shorter side, is what the reader looks at. */
const NEARLY_CENTRED = 0.02;

/** The node, or the closed container that stands for it; or -1. */
function indexOf({ nodes }: Scene, graph: Graph, wanted: string): number {
  let id: string | undefined = wanted;
  while (id !== undefined && !graph.nodes.has(id)) id = graph.closed?.whole.getNode(id)?.parent;
  return nodes.findIndex((node) => node.id === id && isOwn(node));
}

/** Turns the scene's camera as the graph's header asks, and keeps the rest of that as its `shot`. */
export function addShot(scene: Scene, graph: Graph): void {
  const wish = cameraWishOf(graph.metadata);
  if (!wish) return;
  const { camera: usual, mode, nodes } = scene;
  const { yaw, pitch, range } = anglesOf(usual);
  const { turn = yaw / DEGREE, tilt = pitch / DEGREE, zoom = 1, at } = wish;
  const lowest = MODES[mode].isOnGround ? PITCHES.lowest : -PITCHES.overhead;
  if ((wish.turn ?? wish.tilt) !== undefined)
    scene.camera = viewFrom(
      usual.target,
      turn * DEGREE,
      clamp(tilt * DEGREE, lowest, PITCHES.overhead),
      range,
      usual,
    );
  scene.shot = { usual };
  // A close-up would cut changes out of a picture of two versions.
  if (changeStepsOf(graph.metadata)) return;
  const node = typeof at === 'string' ? indexOf(scene, graph, at) : -1;
  const target = typeof at === 'object' ? vec(at[0], at[1], at[2]) : nodes[node]?.position;
  if (zoom !== 1 || target) scene.shot.closeUp = { zoom, target, ...(node >= 0 && { node }) };
}

/** From a view of all of the scene to the author's, which is nearer or looks elsewhere. Undefined if theirs is not. */
export function closeUpOf({ shot }: Scene, whole: View): View | undefined {
  if (!shot?.closeUp) return undefined;
  const { zoom, target = whole.target } = shot.closeUp;
  return { ...whole, target, position: add(target, scale(subtract(whole.position, whole.target), 1 / zoom)) };
}

const roundedTo = (value: number, digits: number): number => Number(value.toFixed(digits)) + 0;

function degreesOf(camera: Camera): number[] {
  const { yaw, pitch } = anglesOf(camera);
  return [yaw, pitch].map((angle) => roundedTo(angle / DEGREE, 0));
}

/**
 * The header that opens the diagram as the reader sees it, such as `camera: turn 30 zoom 2 at Cart`. It says no more
 * than it must, so that it outlives edits. `scene` is what the first view is fitted to.
 */
export function cameraHeader(scene: Scene, view: View, viewport: Viewport): string {
  const usual = degreesOf(scene.shot?.usual ?? scene.camera);
  const [turn, tilt] = degreesOf(view).map((angle, at) => (angle === usual[at] ? undefined : angle));
  const turned = { ...scene, camera: view };
  const whole = fitScene(turned, viewport);
  const { project } = projectionOf(view, viewport);
  const zoom = project(view.target).scale / projectionOf(whole, viewport).project(whole.target).scale;
  const { width, height } = viewport;
  const isAllSeen = outlinePoints(turned)
    .map(project)
    .every(({ x, y }) => x >= 0 && y >= 0 && x <= width && y <= height);
  if (isAllSeen && zoom >= NEARLY_FITTED && zoom <= 1 / NEARLY_FITTED)
    return `camera: ${writeCamera({ turn, tilt })}`;
  // The last is the innermost, where a container has the same middle as its member.
  const node = scene.nodes.findLast((each) => {
    const { x, y } = project(each.position);
    const isCentred = Math.hypot(x - width / 2, y - height / 2) < NEARLY_CENTRED * Math.min(width, height);
    return isCentred && isOwn(each) && !each.hidden && !each.part?.isGroup && canBeLookedAt(each.id);
  });
  const { x, y, z } = view.target;
  const nearness = node ? project(node.position).scale / project(view.target).scale : 1;
  return `camera: ${writeCamera({
    turn,
    tilt,
    zoom: roundedTo(clamp(zoom * nearness, ...CAMERA_RANGES.zoom), 2),
    at: node?.id ?? [x, y, z].map((along) => roundedTo(along, 1)),
  })}`;
}
