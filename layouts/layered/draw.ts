import { CUBOID, type PlacedSolid } from '../../src/geometry/placed-solid';
import { add, subtract, vec, type Vec3 } from '../../src/geometry/vector';
import { flattened } from '../../src/text/lists';
import { cached } from '../../src/text/memoize';
import { footprintOf, headingSideOf, pieceShape, wallsAround } from '../nesting/walls';
import type { Box } from '../types';
import type { Contents } from './box-cell';
import { componentDrawer, type Bending, type DrawnComponent } from './component';
import { isSideways, toWorld } from './frame';
import { pack } from './pack';
import type { Component, Frame, Gate, Level, Point } from './types';

/** How the whole diagram is bent to the frame. What is absent is straight. */
export interface Plan {
  bendings: ReadonlyMap<Component, Bending>;
  shelves: ReadonlyMap<Level, number>;
}

export const STRAIGHT: Bending = { folds: 0, wraps: 0 };

export interface DrawnLevel extends Contents {
  /** Each with the place of its origin, from the container's centre. */
  parts: { drawn: DrawnComponent; origin: Vec3 }[];
  heading?: Vec3;
}

/** The boxes, labels and corners of a component. A line through the wall may leave the solid anywhere. */
function piecesOf(
  { cells, corners }: DrawnComponent,
  boxes: readonly Box[],
  frame: Frame,
  placed: (point: Point) => Vec3,
): PlacedSolid[] {
  const pieces = flattened(corners.values()).map((point) => ({
    shape: CUBOID,
    center: placed(point),
    size: vec(0, 0, 0),
  }));
  for (const { vertex, at, low, high, thickness, size } of cells.values()) {
    if (vertex.gate?.port) continue;
    const shape = vertex.kind === 'box' ? pieceShape(boxes, vertex.box, vertex.inner !== undefined) : CUBOID;
    const cell = isSideways(frame) ? vec(thickness, low + high, size.z) : vec(low + high, thickness, size.z);
    if (shape !== CUBOID) pieces.push({ shape, center: placed(at), size });
    else pieces.push({ shape, center: placed({ ...at, across: at.across + (high - low) / 2 }), size: cell });
  }
  return pieces;
}

function enclosed(
  level: Level,
  boxes: readonly Box[],
  drawn: DrawnComponent[],
  shelves: number,
  gap: number,
): DrawnLevel {
  const { frame, components } = level;
  const box = boxes.at(level.box);
  const { origins, breadth, length } = pack(
    drawn,
    components.findIndex(({ hasGates }) => hasGates),
    shelves,
    gap,
  );
  const placed = (part: number, point: Point): Vec3 =>
    add(toWorld(frame, origins[part]), toWorld(frame, point));
  const gates = new Map<Gate, Vec3>();
  let depth = 0;
  drawn.forEach(({ cells }, part) => {
    for (const { vertex, at, size } of cells.values()) {
      if (vertex.gate) gates.set(vertex.gate, placed(part, at));
      depth = Math.max(depth, size.z);
    }
  });
  const contents = {
    center: toWorld(frame, { across: breadth / 2, along: length / 2 }),
    size: isSideways(frame) ? vec(length, breadth, depth) : vec(breadth, length, depth),
    pieces: () =>
      flattened(drawn.map((part, index) => piecesOf(part, boxes, frame, (point) => placed(index, point)))),
  };
  const way = box ? headingSideOf(box) : 0;
  const byHeading: number[] = [];
  gates.forEach(({ x }, { outwards }) => way * outwards.y > 0 && byHeading.push(x));
  const { center, size, heading } = box
    ? wallsAround(box, contents, byHeading, vec(NaN, NaN, 0))
    : { center: contents.center, size: contents.size, heading: undefined };
  gates.forEach((point, gate) => gates.set(gate, subtract(point, center)));
  return {
    size,
    footprint: box ? footprintOf(box, size, true) : { width: size.x, height: size.y },
    gates,
    parts: drawn.map((part, index) => ({
      drawn: part,
      origin: subtract(toWorld(frame, origins[index]), center),
    })),
    heading: heading && subtract(heading, center),
  };
}

/** Returns the function that draws every level by a plan, from the inside out. It redraws only what a plan changes. */
export function drawer(
  levels: readonly Level[],
  boxes: readonly Box[],
  gap: number,
): (plan: Plan) => Map<number, DrawnLevel> {
  const numbers = new Map<DrawnLevel | DrawnComponent, number>();
  const numberOf = (drawn: DrawnLevel | DrawnComponent): number => cached(numbers, drawn, () => numbers.size);
  const memories = levels.toReversed().map((level) => ({
    level,
    known: new Map<string, DrawnLevel>(),
    parts: level.components.map((component) => ({
      component,
      containers: flattened(component.layers).filter(({ inner }) => inner),
      // By the drawings of those containers.
      drawers: new Map<string, (bending: Bending) => DrawnComponent>(),
    })),
  }));
  return ({ bendings, shelves }) => {
    const all = new Map<number, DrawnLevel>();
    const contentsOf = (box: number): DrawnLevel | undefined => all.get(box);
    for (const { level, known, parts } of memories) {
      const setting = { boxes, frame: level.frame, gap, contentsOf };
      const count = shelves.get(level) ?? 1;
      let key = `${count}`;
      const drawn = parts.map(({ component, containers, drawers }) => {
        let contents = '';
        for (const { box } of containers) contents += ` ${numberOf(all.get(box)!)}`;
        const draw = cached(drawers, contents, () => componentDrawer(component, setting));
        const part = draw(bendings.get(component) ?? STRAIGHT);
        key += ` ${numberOf(part)}`;
        return part;
      });
      all.set(
        level.box,
        cached(known, key, () => enclosed(level, boxes, drawn, count, gap)),
      );
    }
    return all;
  };
}
