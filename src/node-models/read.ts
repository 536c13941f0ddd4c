import { byPlace, Diagnostics, NOWHERE, quote } from '../../grammar/diagnostic';
import { meshBounds } from '../geometry/measure';
import type { Model } from '../geometry/mesh';
import { compose, scaleAndMove } from '../geometry/transform';
import { triangleCount } from '../geometry/triangles';
import { scale } from '../geometry/vector';
import { formatCount } from '../mesh-files/3mf/problems';
import {
  changeOfSpace,
  closeMesh,
  mergeColored,
  moveMesh,
  reducePalette,
  splitByColor,
} from '../mesh-files/edit';
import { readMeshFile } from '../mesh-files/read';
import { pathBeside } from '../text/paths';
import { fail, MeshFileError, type MeshFile, type Reading } from '../mesh-files/types';
import type { Graph } from '../model/graph';
import { messageOf } from '../model/message-of';
import type { Node } from '../model/node';
import { nodeSurfaces } from './surfaces';

/** A model travels inside every page and JSON file that shows it. */
const MOST_TRIANGLES = 1_000_000;
/** Each colour is a mesh of its own to draw. */
const MOST_COLORS = 64;

function toModel({ placed, space, warnings }: MeshFile): Model {
  const count = placed.reduce((sum, mesh) => sum + triangleCount(mesh), 0);
  if (count > MOST_TRIANGLES) {
    fail(
      `It has ${formatCount(count)} triangles, past the limit of ${formatCount(MOST_TRIANGLES)} for a node's model`,
    );
  }
  const upright = changeOfSpace(space, { ...space, up: 'y' });
  const { positions, indices, colors } = mergeColored(placed.map(closeMesh));
  const whole = moveMesh({ positions, indices, colors }, upright);
  const { center, size } = meshBounds(whole);
  const shrink = 1 / Math.max(size.x, size.y, size.z);
  if (!(shrink > 0 && shrink < Infinity))
    fail(count === 0 ? 'It has no triangles' : 'It has no measurable size');
  const fit = compose(scaleAndMove(1, scale(center, -1)), scaleAndMove(shrink));
  const fitted = moveMesh(whole, fit);
  const parts = splitByColor(fitted, reducePalette([fitted], MOST_COLORS));
  const moved = placed.map((mesh) => moveMesh(mesh, compose(upright, fit)));
  const surfaces = nodeSurfaces(moved, MOST_COLORS, (message) => warnings.push(message));
  return { extent: scale(size, shrink), parts, ...(surfaces && { surfaces }) };
}

function* readModel(path: string): Reading<{ model?: Model; faults: string[] }> {
  try {
    const file = yield* readMeshFile(yield path, path);
    return { model: toModel(file), faults: file.warnings };
  } catch (error) {
    const line = error instanceof MeshFileError && error.line ? ` (line ${error.line})` : '';
    return { faults: [messageOf(error) + line] };
  }
}

/** Reads each file that the nodes name, once, into `graph.models`. Faults become warnings at those nodes. */
export function* readModels(graph: Graph): Reading<void> {
  const outcomes = new Map<string, { model?: Model; faults: string[] }>();
  const diagnostics = new Diagnostics();
  const warn = (node: Node, message: string, hint?: string): void =>
    diagnostics.report('bad-model', node.modelSpan ?? NOWHERE, message, hint);
  for (const node of (graph.closed?.whole ?? graph).nodes.values()) {
    const written = node.metadata.model;
    if (typeof written !== 'string') continue;
    if (node.isContainer) {
      const hint = 'If a connection put them there, change a node’s type or turn layout.nesting off';
      warn(node, `${quote(node.id)} holds other nodes, so it is drawn as a frame and not as its model`, hint);
      continue;
    }
    if (graph.models.has(written)) continue;
    const path = pathBeside('', written);
    const outcome = outcomes.get(path) ?? (yield* readModel(path));
    outcomes.set(path, outcome);
    if (outcome.model) graph.models.set(written, outcome.model);
    for (const fault of outcome.faults) {
      if (outcome.model) warn(node, `In the model ${quote(written)}: ${fault}`);
      else warn(node, `Cannot use the model ${quote(written)}: ${fault}`, 'The plain solid stands in');
    }
  }
  const earlier = graph.diagnostics.filter(({ code }) => code !== 'bad-model');
  graph.diagnostics = [...earlier, ...diagnostics.list()].sort(byPlace);
}
