// The part of a model that one picture shows. It knows nothing of sizes and places.
// This file does what a flag asks, and statements.ts what the text asks. A view's `viewOf` is its whole model, and
// one with `close` keeps its open form, unplaced, in `graph.closed`.
import { cameraWishOf, writeCamera } from '../../grammar/camera';
import type { DetailLevel } from '../model/detail';
import type { Graph } from '../model/graph';
import { FLOW_PATH, NODE, notFound } from './look-up';

export interface View {
  /** Only this node, by its id or name, and what is up to `depth` steps from it: by default one. */
  focus?: string;
  depth?: number;
  /** Only this flow path, with its steps numbered. `focus` wins over it. */
  flow?: string;
  /** How many levels of containers are open, in place of the diagram's own. */
  detail?: DetailLevel;
}

/** Why none of the models has the part that a view asks for; undefined if one has. */
export function whyNoPart(models: readonly Graph[], { focus, flow }: View): string | undefined {
  const [subject, word] = focus === undefined ? [FLOW_PATH, flow] : [NODE, focus];
  if (word === undefined || models.some((model) => subject.find(model, word) !== undefined)) return undefined;
  return notFound(subject, word, models);
}

/** A close-up was meant for the whole, so a part keeps only the camera's direction. */
function seenWhole(part: Graph): Graph {
  const wish = cameraWishOf(part.metadata);
  if (wish) part.metadata.camera = writeCamera({ turn: wish.turn, tilt: wish.tilt });
  return part;
}

/** A copy of that part, which is yet to be placed; or the model itself, if the view asks for all of it. */
export function partOf(model: Graph, { focus, depth, flow }: View): Graph {
  const fault = whyNoPart([model], { focus, flow });
  if (fault) throw new Error(fault);
  if (focus !== undefined) return seenWhole(model.getSubgraphAround(NODE.find(model, focus)!, depth));
  if (flow === undefined) return model;
  const name = FLOW_PATH.find(model, flow)!;
  const part = seenWhole(model.getSubgraphAlong(name));
  part.visual.flow = name;
  return part;
}

/** The caller's graph stays as it is. */
export const withDetail = (graph: Graph, detail = graph.visual.detail): Graph =>
  detail === graph.visual.detail
    ? graph
    : Object.assign(Object.create(graph) as Graph, { visual: { ...graph.visual, detail } });
