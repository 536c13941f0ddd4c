// The hierarchical layout of a diagram that is drawn whole: Sugiyama's method, with containers, labels and ports.
//   levels    cuts links at the containers' walls, ranks each level's members, and makes its layers
//   aligned   says what pins and alignments ask of the other passes
//   untangle  orders the layers, and tries other ranks, so that few lines cross
//   draw      gives coordinates and lanes, from the innermost container out
//   fit       folds, wraps and shelves until the drawing has the shape of its frame
import { exitPoint } from '../../src/geometry/placed-solid';
import { add, scale, setVec, subtract, vec, vecAt, type Vec3 } from '../../src/geometry/vector';
import { flattened } from '../../src/text/lists';
import type { Bonding } from '../align/bonds';
import type { Tree } from '../nesting/tree';
import { blankDrawing, solidAt } from '../space/boxes';
import { gapOf } from '../spacing';
import type { Drawing, LayoutInput, LayoutOptions, Link } from '../types';
import { markAisles, sidelongIn, wishesOf, type Wishes } from './aligned';
import { dockOf, type Cell } from './cells';
import type { DrawnComponent } from './component';
import { approach, loopOf } from './ends';
import { fitToFrame } from './fit';
import { inFrame, toWorld } from './frame';
import type { Level, Point, Segment, Terminal, Vertex } from './types';
import { untangled } from './untangle';

/** Where a vertex has ended up. */
interface Placed {
  cell: Cell;
  part: DrawnComponent;
  inWorld: (point: Point) => Vec3;
}

function pathOf(
  { frame, box }: Level,
  { ends, hops }: Segment,
  placed: Map<Vertex, Placed>,
  { boxes }: LayoutInput,
  drawing: Drawing,
): Vec3[] {
  const endOf = ({ port, gate }: Terminal): Vec3[] => {
    const { cell, inWorld } = placed.get(port!.vertex)!;
    // A line that goes on through a wall runs straight from its last corner on one side to its first on the other.
    if (port!.gate || gate?.port) return [];
    if (!gate) return approach(port!, cell, boxes[port!.vertex.box], inWorld(cell.at), frame);
    return [exitPoint(solidAt(boxes, drawing, box), inWorld(cell.at), gate.outwards)];
  };
  if (hops[0].hop.lower.vertex.isStraight) {
    const [one, other] = ends.map((end) => solidAt(boxes, drawing, end.box));
    const way = subtract(other.center, one.center);
    return [exitPoint(one, one.center, way), exitPoint(other, other.center, scale(way, -1))];
  }
  const path = endOf(ends[0]).reverse();
  for (const { hop, down } of hops) {
    const { part, inWorld } = placed.get(hop.upper.vertex)!;
    const corners = part.corners.get(hop)?.map(inWorld) ?? [];
    if (hop.lower.vertex.kind === 'turn') {
      const { cell } = placed.get(hop.lower.vertex)!;
      corners.push(
        inWorld({ across: cell.at.across + dockOf(cell, hop.lower).offset, along: cell.at.along }),
      );
    }
    for (const corner of down ? corners : corners.reverse()) path.push(corner);
  }
  return flattened([path, endOf(ends[1])]);
}

function drawLayers(
  input: LayoutInput,
  tree: Tree,
  options: LayoutOptions,
  wishes: Wishes,
  sidelong: readonly Link[],
): Drawing {
  const { boxes, links } = input;
  const { levels, segments, loops } = untangled(input, tree, options, wishes);
  const outermostFirst = [...levels.values()];
  markAisles(levels, tree, sidelong);
  const drawn = fitToFrame(outermostFirst, input, gapOf(options), options.aspect);

  const drawing = blankDrawing(boxes.length);
  const { positions, sizes } = drawing;
  const placed = new Map<Vertex, Placed>();
  for (const { box, frame } of outermostFirst) {
    const center = box === tree.root ? vec(0, 0, 0) : vecAt(positions, box);
    for (const { drawn: part, origin } of drawn.get(box)!.parts) {
      const start = add(center, origin);
      const inWorld = (point: Point): Vec3 => add(start, toWorld(frame, point));
      for (const cell of part.cells.values()) {
        const { vertex } = cell;
        placed.set(vertex, { cell, part, inWorld });
        if (vertex.kind !== 'box') continue;
        setVec(positions, vertex.box, inWorld(cell.at));
        setVec(sizes, vertex.box, cell.size);
        drawing.names[vertex.box] = cell.name ?? drawn.get(vertex.box)?.heading;
        const loop = loops.get(vertex.box);
        if (loop === undefined) continue;
        drawing.paths[loop] = loopOf(cell, boxes[vertex.box], inWorld(cell.at), frame);
        const { label } = links[loop];
        if (!label) continue;
        const half = inFrame(frame, label).across / 2;
        const aside = cell.loop! < 0 ? half - cell.low : cell.high - half;
        drawing.labels[loop] = inWorld({ ...cell.at, across: cell.at.across + aside });
      }
    }
  }
  for (const [link, pieces] of segments) {
    if (links[link].guide) continue;
    drawing.paths[link] = flattened(
      pieces.map(({ level, segment }) => pathOf(level, segment, placed, input, drawing)),
    );
    const vertex = pieces.find(({ segment }) => segment.labelVertex)?.segment.labelVertex;
    const label = placed.get(vertex as Vertex);
    const [start, end] = drawing.paths[link];
    drawing.labels[link] = vertex?.isStraight ? scale(add(start, end), 0.5) : label?.inWorld(label.cell.at);
  }
  return drawing;
}

export function layOutInLayers(
  input: LayoutInput,
  tree: Tree,
  options: LayoutOptions,
  bonding: Bonding,
): Drawing {
  const wishes = wishesOf(input.boxes, tree, bonding, options.direction);
  const isSidelong = sidelongIn(tree, wishes);
  if (!input.links.some(isSidelong)) return drawLayers(input, tree, options, wishes, []);
  const laned = [...input.links.keys()].filter((link) => !isSidelong(input.links[link]));
  const links = laned.map((link) => input.links[link]);
  const own = drawLayers({ ...input, links }, tree, options, wishes, input.links.filter(isSidelong));
  const drawing: Drawing = { ...own, paths: [], labels: [] };
  own.paths.forEach((path, at) => (drawing.paths[laned[at]] = path));
  own.labels.forEach((label, at) => (drawing.labels[laned[at]] = label));
  return drawing;
}
