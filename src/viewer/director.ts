import { withMembers } from '../../layouts/nesting/members';
import { distance, normalize, subtract, type Vec3 } from '../geometry/vector';
import type { Rect } from '../geometry/rects';
import { fitScene, outlinePoints } from '../scene/fit';
import { hasLifeline } from '../scene/owners';
import { closeUpOf } from '../scene/shot';
import type { Scene, View } from '../scene/types';
import type { Choices } from './choices';
import { readableView } from './first-view';
import { followMessage, followStep, homeView, stillSuits, travelInto, travelTo, uncover } from './framing';
import { freeArea, rectAround, type Room } from './room';
import { fromAbove } from './stage/orbit';
import { EASE, type Stage } from './stage/stage';

/** How far the camera goes for a choice: only out from under a control, to where it is legible, or into a part. */
export type Travel = 'stay' | 'near' | 'inside';

export interface DirectorHost {
  readonly choices: Choices;
  readonly stage: Stage;
  readonly isFullScreen: boolean;
  /** With `isAtRest`, as it is while nothing is picked. */
  room(isAtRest?: boolean): Room;
  /** Empty while there is none. */
  readonly map: Rect;
}

const sightOf = ({ camera }: Scene): Vec3 => normalize(subtract(camera.position, camera.target));

/** For framing: the scene with nothing but these nodes. */
function only(scene: Scene, indices: readonly number[]): Scene {
  const kept = new Set(indices);
  const nodes = scene.nodes.map((node, index) => (kept.has(index) ? node : { ...node, hidden: true }));
  return { ...scene, nodes, connections: [] };
}

function startView(scene: Scene, room: Room): View | undefined {
  if (scene.shot?.closeUp) return closeUpOf(scene, fitScene(scene, room.viewport));
  const whole = homeView(scene, room);
  const readable = readableView(scene, whole, room);
  return readable === whole ? undefined : readable;
}

/** A fit looks at every node, and is asked for in every frame. */
function keptUntilChange<Fit>(fit: (scene: Scene, room: Room) => Fit): typeof fit {
  let last: { nodes: Scene['nodes']; key: string; value: Fit } | undefined;
  return (scene, room) => {
    const { nodes, camera, shot } = scene;
    const key = JSON.stringify([room, camera, shot?.closeUp]);
    if (last?.nodes !== nodes || last.key !== key) last = { nodes, key, value: fit(scene, room) };
    return last.value;
  };
}

/** Moves the camera for the reader: to the first view, and to what is picked. */
export class Director {
  /** The first view's scene. */
  first: Scene;
  private readonly host: DirectorHost;
  private outline?: { nodes: Scene['nodes']; points: Vec3[] };
  private readonly wholeIn = keptUntilChange(homeView);
  private readonly startIn = keptUntilChange(startView);

  constructor(host: DirectorHost) {
    this.host = host;
    this.first = host.choices.shown;
  }

  get room(): Room {
    return this.host.room();
  }

  /** What a scrolled diagram keeps filled. It can be brought out from under the map. */
  get scrollArea(): Rect {
    const [area, { map, stage }] = [freeArea(this.room), this.host];
    const isWide = (this.extent(stage.view)?.width ?? 0) > stage.viewport.width;
    return isWide
      ? { ...area, width: area.width - map.width }
      : { ...area, height: area.height - map.height };
  }

  /** What the camera's home is fitted to. */
  get home(): Scene {
    const { floor, shown, isPlan } = this.host.choices;
    if (floor === undefined && !isPlan) return this.first;
    const { camera, shot, ...scene } = floor === undefined ? this.first : shown;
    return { ...scene, camera: isPlan ? fromAbove(camera) : camera, shot: { usual: shot?.usual ?? camera } };
  }

  /** The points around the whole diagram. */
  get points(): Vec3[] {
    const { home } = this;
    if (this.outline?.nodes !== home.nodes) this.outline = { nodes: home.nodes, points: outlinePoints(home) };
    return this.outline.points;
  }

  get whole(): View {
    return this.wholeIn(this.home, this.room);
  }

  /** Whole, its texts would be too small. */
  get opensInPart(): boolean {
    return this.start !== undefined && !this.home.shot?.closeUp;
  }

  /** The rectangle that the whole diagram takes up in the picture, unless part of it is behind the camera. */
  extent(view: View): Rect | undefined {
    return rectAround(this.points, view, this.host.stage.viewport);
  }

  /** After a change of `first`. It keeps the camera, unless the reader never moved it and the new diagram would not suit it. */
  reframe(before: Scene, ease: number): void {
    const { isMoved, view } = this.host.stage;
    const isTurned = distance(sightOf(before), sightOf(this.first)) > 1e-3;
    const hasStart = (this.start ?? before.shot?.closeUp) !== undefined;
    if (!isMoved && (isTurned || hasStart || !stillSuits(this.first, view, this.room)))
      this.frame(ease, 'near');
  }

  /** `part` is the one to go into, if that is not the picked one. */
  frame(ease: number, travel: Travel, part = this.host.choices.node): void {
    const { stage, choices } = this.host;
    if (stage.viewport.width < 1 || stage.viewport.height < 1) return;
    const start = stage.isMoved ? stage.view : (this.start ?? this.whole);
    // A drawing that is shown whole goes near enough to read what is picked, and comes back when it is let go.
    const isLent = !choices.overview.isBig && !stage.isMoved && !this.start;
    const view =
      part !== undefined && travel === 'inside'
        ? this.viewInside(part, start)
        : this.viewOfChoice(start, travel === 'near' || isLent, travel === 'near' && ease > EASE.none);
    stage.isMoved ||= view !== start && !isLent;
    stage.isSteered &&= view === stage.view;
    stage.moveTo(view, ease);
  }

  /** Only if it opens in part, or on its author's close-up. That does not depend on the cards that a pick brings. */
  private get start(): View | undefined {
    return this.startIn(this.home, this.host.room(true));
  }

  /** All of a part, or else as much of it as can be read. */
  private viewInside(part: number, view: View): View {
    const [{ shown, overview }, { room }] = [this.host.choices, this];
    const whole = travelInto(shown, part, overview.members[part], view, room);
    return readableView(only(shown, withMembers(overview.members, overview.members[part])), whole, room);
  }

  /** With `mayStay`, the camera may stay where it is for a step, though that is not `view`. */
  private viewOfChoice(view: View, goesNear: boolean, mayStay: boolean): View {
    const { stage, choices, isFullScreen, map } = this.host;
    const room = { ...this.room, covered: [...this.room.covered, ...(map.width > 0 ? [map] : [])] };
    const { shown, node, flow, line, changeStep, stop, stopView, trace, focus, overview } = choices;
    const hop = choices.lineOfHop(stop?.hop);
    // A message's ends are at the top of the sequence, far from it.
    const message =
      hop?.index ??
      (goesNear && (line ?? changeStep?.kind === 'connection') ? focus?.connections.at(0) : undefined);
    if (message !== undefined && hasLifeline(shown, shown.connections[message].source))
      return followMessage(shown, message, view, room);
    if (hop) return followStep(shown, hop.index, view, mayStay ? stage.view : view, room);
    if (!focus || !goesNear) return node === undefined ? view : uncover(shown, node, view, room);
    const nodes = stopView?.nodes ?? focus.nodes;
    const near = travelTo(shown, nodes, node === undefined || trace ? nodes.length : 1, view, room);
    if (stop?.note !== undefined) return readableView(only(shown, nodes), near, room);
    // A flow path that is too long to read is shown from its start, but on a slide it stays whole.
    if (flow === undefined || stop || overview.isBig || isFullScreen) return near;
    return readableView(shown, near, room, nodes.at(0));
  }
}
