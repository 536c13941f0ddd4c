// What each named object is made of, in world units. It stands on y = 0, and its front faces +z.
// To add one, add its words to grammar/objects.ts, a row here, and its colour to src/scene/ground/colors.ts.
import type { ObjectName } from '../../../grammar/objects';
import { polyline } from '../contours';
import type { Contour } from '../outline';
import { vec } from '../vector';
import {
  badge,
  ball,
  disc,
  drum,
  emblem,
  loft,
  moved,
  oblong,
  raised,
  slab,
  stoodUp,
  topBadge,
  trim,
  turnedRound,
} from './parts';
import type { Part, Tone } from './parts';

const row = (count: number, pitch: number): number[] =>
  Array.from({ length: count }, (_, at) => (at - (count - 1) / 2) * pitch);

/** So that it says what it is from behind too. */
const bothSides = (parts: Part[]): Part[] => [...parts, ...parts.map(turnedRound)];

/** A mark on the upright face at `z`, with its middle at `x` and `y`. */
const onFront = (outline: Contour, x: number, y: number, z: number, tone: Tone): Part =>
  moved(stoodUp(trim(outline, z, tone)), x, y, 0);

/** An upright sheet with its middle at the height `y`. */
const panel = (outline: Contour, thickness: number, y: number, tone: Tone): Part =>
  moved(stoodUp(raised(outline, 0, thickness, tone, 0)), 0, y, -thickness / 2);

/** It shows the icon if there is one. */
const screen = (part: Part): Part[] => [emblem(part), badge(part)];

const bar = (width: number, height: number): Contour => oblong(width, height, 0);

const BOLT = polyline(0.16, 0.33, -0.22, -0.05, -0.03, -0.05, -0.16, -0.33, 0.22, 0.06, 0.03, 0.06);
const LAMBDA = polyline(
  ...[-0.04, 0.31, -0.2, 0.31, -0.07, 0.04, -0.27, -0.31, -0.11, -0.31, 0, -0.11, 0.1, -0.31, 0.26, -0.31],
);
const SHEET = polyline(0.39, -0.5, 0.39, 0.26, 0.15, 0.5, -0.39, 0.5, -0.39, -0.5);
const ARCH = polyline(
  ...[0.52, -0.47, 0.52, 0.39, 0.44, 0.47, -0.44, 0.47, -0.52, 0.39, -0.52, -0.47, -0.27, -0.47, -0.27, 0],
  ...[-0.235, 0.135, -0.135, 0.235, 0, 0.27, 0.135, 0.235, 0.235, 0.135, 0.27, 0, 0.27, -0.47],
);

/** The middle and the length of each brick, in two courses. */
const COURSES = [
  row(3, 0.4).map((x) => [x, 0.37]),
  [...row(2, 0.4).map((x) => [x, 0.37]), ...row(2, 1).map((x) => [x, 0.17])],
];

export const THINGS: Readonly<Record<ObjectName, () => Part[]>> = {
  database: () => [
    ...[0, 0.33, 0.66].flatMap((y) => [
      ...(y > 0 ? [raised(disc(0.95), y - 0.045, y, 'light', 0)] : []),
      drum(1, y, y + 0.285, 'body'),
    ]),
    badge(trim(disc(0.86), 0.945, 'paper')),
  ],
  cache: () => [
    ...[0, 0.22, 0.44].flatMap((y) => [
      ...(y > 0 ? [raised(oblong(0.92, 0.92, 0.14), y - 0.05, y, 'dark', 0)] : []),
      slab(1, 1, y, y + 0.17, 'body', 0.18),
    ]),
    emblem(trim(BOLT, 0.61, 'paper')),
    topBadge(0.8, 0.61),
  ],
  queue: () => [
    slab(1.3, 0.9, 0, 0.1, 'steel'),
    ...row(4, 0.29).map((x) => moved(slab(0.18, 0.68, 0.1, 0.62, 'body', 0.04), x, 0, 0)),
  ],
  bucket: () => [
    {
      mesh: loft(disc(0.94), [
        [0, 0.13],
        [0.785, 0],
      ]),
      tone: 'body',
    },
    drum(1, 0.78, 0.88, 'body'),
    emblem(trim(disc(0.8), 0.88, 'hollow')),
    badge(trim(disc(0.86), 0.88, 'paper')),
  ],
  server: () => [
    ...[0, 0.33, 0.66].flatMap((y) => [
      ...(y > 0 ? [raised(bar(0.88, 0.88), y - 0.05, y, 'dark', 0)] : []),
      slab(1, 0.98, y, y + 0.28, 'body', 0.05),
      ...bothSides([
        onFront(bar(0.42, 0.05), -0.16, y + 0.13, 0.49, 'light'),
        onFront(oblong(0.1, 0.1, 0.03, 1), 0.32, y + 0.13, 0.49, 'lamp'),
      ]),
    ]),
    topBadge(0.8, 0.94),
  ],
  container: () => [
    slab(1.3, 0.8, 0, 0.7, 'body', 0.04),
    ...bothSides(row(6, 0.19).map((x) => onFront(bar(0.06, 0.48), x, 0.33, 0.4, 'dark'))),
    ...row(6, 0.19).map((x) => emblem(moved(trim(bar(0.05, 0.58), 0.7, 'light'), x, 0, 0))),
    topBadge(0.68, 0.7),
  ],
  function: () => [slab(1, 1, 0, 0.5, 'body', 0.26), emblem(trim(LAMBDA, 0.5, 'paper')), topBadge(0.78, 0.5)],
  gateway: () => [slab(1.2, 0.9, 0, 0.09, 'steel'), panel(ARCH, 0.4, 0.555, 'body')],
  firewall: () => [
    slab(1.3, 0.8, 0, 0.08, 'steel'),
    raised(bar(1.14, 0.3), 0.08, 0.94, 'light', 0),
    ...[0, 1, 2, 3].flatMap((course) =>
      bothSides(
        COURSES[course % 2].map(([x, length]) =>
          onFront(bar(length * 0.97, 0.18), x * 0.97, 0.19 + 0.213 * course, 0.15, 'body'),
        ),
      ),
    ),
    slab(1.2, 0.38, 0.94, 1.02, 'body', 0.02),
  ],
  browser: () => [
    slab(0.9, 0.8, 0, 0.07, 'steel', 0.2),
    raised(bar(0.18, 0.1), 0.07, 0.27, 'dark', 0),
    panel(oblong(1.3, 0.9, 0.08), 0.12, 0.715, 'body'),
    ...bothSides([
      ...screen(onFront(bar(1.16, 0.62), 0, 0.65, 0.06, 'paper')),
      ...row(3, 0.11).map((x) => onFront(oblong(0.07, 0.07, 0.02, 1), x - 0.43, 1.06, 0.06, 'paper')),
      emblem(onFront(bar(0.36, 0.42), -0.3, 0.65, 0.072, 'glass')),
      ...row(3, 0.17).map((y) => emblem(onFront(bar(0.5, 0.07), 0.23, 0.65 + y, 0.072, 'glass'))),
    ]),
  ],
  phone: () => [
    drum(0.86, 0, 0.07, 'steel'),
    panel(oblong(0.62, 1.14, 0.11), 0.12, 0.635, 'body'),
    ...bothSides([
      ...screen(onFront(oblong(0.52, 0.92, 0.04, 1), 0, 0.66, 0.06, 'paper')),
      emblem(onFront(bar(0.38, 0.3), 0, 0.89, 0.072, 'glass')),
      ...row(3, 0.14).map((y) => emblem(onFront(bar(0.38, 0.06), 0, 0.48 + y, 0.072, 'glass'))),
    ]),
  ],
  device: () => [
    slab(1.1, 0.85, 0, 0.3, 'body', 0.14),
    moved(topBadge(0.58, 0.3), 0, 0, 0.07),
    ...row(2, 0.7).flatMap((x) => [
      moved(slab(0.07, 0.07, 0.3, 0.8, 'dark', 0.02), x, 0, -0.26),
      ball(vec(x, 0.85, -0.26), vec(0.14, 0.14, 0.14), 'light'),
    ]),
    ...bothSides(row(3, 0.17).map((x) => onFront(oblong(0.09, 0.09, 0.03, 1), x, 0.14, 0.425, 'lamp'))),
  ],
  person: () => [
    {
      mesh: loft(disc(0.82), [
        [0, 0.03],
        [0.04, 0],
        [0.4, 0.02],
        [0.51, 0.045],
        [0.6, 0.09],
        [0.66, 0.16],
        [0.7, 0.28],
      ]),
      tone: 'body',
    },
    ball(vec(0, 0.93, 0), vec(0.52, 0.52, 0.52), 'body'),
  ],
  cloud: () =>
    [
      [0.02, 0.5, -0.1, 0.76],
      [-0.42, 0.27, 0.06, 0.54],
      [0.43, 0.29, -0.06, 0.58],
      [-0.1, 0.24, 0.26, 0.48],
      [0.24, 0.22, 0.24, 0.44],
      [-0.15, 0.22, -0.28, 0.44],
    ].map(([x, y, z, size]) => ball(vec(x, y, z), vec(size, size, size), 'body')),
  document: () => [
    slab(0.96, 0.8, 0, 0.09, 'steel'),
    panel(SHEET, 0.08, 0.585, 'body'),
    ...bothSides(
      [0.3, 0.5, 0.5, 0.5].map((width, at) =>
        emblem(onFront(bar(width, 0.06), width / 2 - 0.25, 0.84 - 0.17 * at, 0.04, 'paper')),
      ),
    ),
    ...bothSides([badge(onFront(oblong(0.62, 0.62, 0.1), 0, 0.52, 0.04, 'paper'))]),
  ],
};

/** A closed container: three trays, wider than any one thing, with small blocks on the topmost. */
export const stackParts = (): Part[] => [
  ...[0, 0.26, 0.52].map((bottom) => slab(1.6, 1.6, bottom, bottom + 0.18, 'body', 0.2)),
  ...[0.18, 0.44].map((bottom) => slab(1.44, 1.44, bottom, bottom + 0.08, 'dark', 0.14)),
  ...row(2, 0.58).flatMap((x) =>
    row(2, 0.58).map((z) => emblem(moved(slab(0.4, 0.4, 0.7, 0.84, 'light', 0.05), x, 0, z))),
  ),
  topBadge(1, 0.7),
];
