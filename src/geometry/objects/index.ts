// An object is what a node is drawn as on the ground: a named thing, its solid, its block's outline, raised, or a stack.
import type { ObjectName } from '../../../grammar/objects';
import type { BlockShape, GeometryType } from '../../../grammar/vocabulary';
import { blockForm } from '../blocks';
import { boxAround, type BoundingBox } from '../box';
import { withoutRepeats } from '../contours';
import { convexHull } from '../hull';
import type { Contour, Point2 } from '../outline';
import type { Shape } from '../placed-solid';
import { SOLIDS } from '../solids';
import { add, divide, multiply, scale, subtract, vec, type Vec3 } from '../vector';
import {
  ball,
  chamfered,
  disc,
  emblem,
  mapped,
  moved,
  oblong,
  OVERLAP,
  raised,
  slab,
  topBadge,
  trim,
  type Part,
} from './parts';
import { stackParts, THINGS } from './things';

export { isUnlit, type Part, type Tone } from './parts';

export type Figure =
  | { kind: 'thing'; name: ObjectName }
  | { kind: 'solid'; name: GeometryType }
  | { kind: 'outline'; name: BlockShape }
  | { kind: 'stack'; name: 'stack' };

/** An object at its size, about the centre of its box. */
export interface ObjectShape {
  parts: Part[];
  /** Around it, as seen from above: x, and the distance back. */
  plan: Contour;
  /** Around the flat, white part that bears its icon: on its top, or else on its front and, turned round, its back. */
  badge?: BoundingBox & { isRound: boolean };
}

/** In world units. It is low, since its name stands above it. A symbol is as small as it is among blocks. */
const TILE = vec(1.25, 0.4, 1);
const SYMBOL = vec(0.55, 0.18, 0.55);
const BAR = vec(1.2, 0.18, 0.3);
/** These fill only half of their box, so that is bigger. */
const POINTED = /diamond|triangle|bang/;
/** A block's outline has slants and corners of a fixed size, made for a block this many times as big as a tile. */
const BLOCK_SIZE = 1.7;

/** These fill little of their box, and would look slight beside a cube. */
const SOLID_SIZES: Partial<Record<GeometryType, Vec3>> = {
  tetrahedron: vec(1.3, 1.2, 1.3),
  dodecahedron: vec(1.15, 1, 1.15),
};

/** The plinth under an object that has more lines than fit around it. */
const PLINTH = 0.07;

/** The parts in a box of size 1 about the origin, and the size that they had. */
function inUnitBox(parts: readonly Part[]): { parts: Part[]; size: Vec3 } {
  const { center, size } = boxAround(
    parts.flatMap(({ mesh, role }) => (role === 'badge' ? [] : mesh.vertices)),
  );
  return { parts: parts.map((part) => mapped(part, (at) => divide(subtract(at, center), size))), size };
}

const built = new Map<ObjectName | 'stack', ReturnType<typeof inUnitBox>>();

const thing = (name: ObjectName | 'stack'): ReturnType<typeof inUnitBox> =>
  built.get(name) ?? built.set(name, inUnitBox(name === 'stack' ? stackParts() : THINGS[name]())).get(name)!;

export function naturalSizeOf({ kind, name }: Figure): Vec3 {
  if (kind === 'thing' || kind === 'stack') return thing(name).size;
  if (kind === 'solid') return SOLID_SIZES[name] ?? vec(1, 1, 1);
  if (blockForm(name).symbol) return name === 'bar' ? BAR : SYMBOL;
  return POINTED.test(name)
    ? vec(1.25 * TILE.x, TILE.y, TILE.x)
    : /circle/.test(name)
      ? { ...TILE, z: TILE.x }
      : TILE;
}

/** A stroke of a block's face, such as a subroutine's bar, or a ring if it closes. */
function strokeParts(line: readonly Point2[], height: number): Part[] {
  if (line.length > 4) return [trim(withoutRepeats(line), height, 'light')];
  return line.slice(1).map(([x, y], at) => {
    const [fromX, fromY] = line[at];
    const length = Math.hypot(x - fromX, y - fromY);
    const [cos, sin] = [(x - fromX) / length, (y - fromY) / length];
    const along = oblong(0.86 * length, 0.04, 0).map(([u, v]): Point2 => [
      u * cos - v * sin,
      u * sin + v * cos,
    ]);
    return moved(trim(along, height, 'light'), (x + fromX) / 2, 0, -(y + fromY) / 2);
  });
}

function outlineParts(name: BlockShape, { x, y, z }: Vec3, isTwoTone: boolean): Part[] {
  const form = blockForm(name);
  const factor = form.symbol ? 1 : BLOCK_SIZE;
  const halves = [(factor * x) / 2, (factor * z) / 2] as const;
  const shrunk = (line: Contour): Point2[] => line.map(([u, v]) => [u / factor, v / factor]);
  const whole = withoutRepeats(shrunk(form.outline(...halves)));
  // A block's curves are fine enough to fill a screen.
  const outline = whole.length > 40 ? whole.filter((_, at) => at % 2 === 0) : whole;
  const body = raised(outline, 0, y, 'body');
  const top = body.mesh.polygons.at(-1)!.map((vertex) => body.mesh.vertices[vertex]);
  const inlay = isTwoTone
    ? [
        trim(
          top.map((at) => [0.94 * at.x, -0.94 * at.z]),
          y,
          'face',
        ),
      ]
    : [];
  const strokes = (form.details?.(...halves) ?? []).flatMap((line) =>
    strokeParts(shrunk(line), y + 0.012 * inlay.length),
  );
  const side = (POINTED.test(name) ? 0.5 : 0.72) * Math.min(x, z);
  const badges = form.symbol || /triangle/.test(name) ? [] : [topBadge(side, y + 0.012 * inlay.length)];
  return [body, ...inlay, ...strokes.map(emblem), ...badges].map((part) => moved(part, 0, -y / 2, 0));
}

const turned = (u: number, v: number, angle: number): Point2 => [
  u * Math.cos(angle) - v * Math.sin(angle),
  u * Math.sin(angle) + v * Math.cos(angle),
];

/** A tetrahedron is turned until the first view sees two of its faces well. A dodecahedron is tipped from an edge onto a face. */
const POSES = {
  tetrahedron: ({ x, y, z }: Vec3): Vec3 => {
    const [front, right] = turned(z, x, 0.92);
    return vec(right, y, front);
  },
  dodecahedron: ({ x, y, z }: Vec3): Vec3 => vec(x, ...turned(y, z, Math.atan(2 / (1 + Math.sqrt(5))))),
};

function solidParts(name: GeometryType): Part[] {
  if (name === 'sphere') return [ball(vec(0, 0, 0), vec(1, 1, 1), 'body')];
  if (name === 'cube') return [moved(slab(1, 1, 0, 1, 'body', 0.09), 0, -0.5, 0), topBadge(0.8, 0.5)];
  const part = mapped({ mesh: chamfered(SOLIDS[name].mesh, 0.1), tone: 'body' }, POSES[name]);
  const [unit] = inUnitBox([part]).parts;
  if (name === 'dodecahedron') return [unit];
  // From some sides a tetrahedron is a bare triangle. Its base shows that it stands, and gives lines a side to meet.
  return [
    moved(slab(1, 1, 0, 0.1, 'steel', 0.16), 0, -0.5, 0),
    mapped(unit, ({ x, y, z }) => vec(0.92 * x, 0.048 + 0.904 * y, 0.86 * z - 0.02)),
  ];
}

/** It keeps its proportions as it grows. Where its box has grown further, it stands on a plinth that fills that. */
function grownParts(unit: Part[], natural: Vec3, box: Vec3): Part[] {
  const own = scale(natural, box.y / natural.y);
  if (box.x < 1.1 * own.x && box.z < 1.1 * own.z)
    return unit.map((part) => mapped(part, (at) => multiply(at, box)));
  const size = scale(own, 1 - PLINTH / box.y);
  return [
    moved(slab(box.x, box.z, 0, PLINTH, 'steel', 0.16), 0, -box.y / 2, 0),
    ...unit.map((part) => mapped(part, (at) => add(multiply(at, size), vec(0, PLINTH / 2 - OVERLAP, 0)))),
  ];
}

export interface Fitting {
  /** The author gave its size, so it is stretched to fill its box. */
  isScaled: boolean;
  /** An outline's top has a colour of its own. */
  isTwoTone: boolean;
  hasIcon?: boolean;
}

export function shapeOf(figure: Figure, box: Vec3, { isScaled, isTwoTone, hasIcon }: Fitting): ObjectShape {
  const { kind, name } = figure;
  const all =
    kind === 'outline'
      ? outlineParts(name, box, isTwoTone)
      : grownParts(
          kind === 'solid' ? solidParts(name) : thing(name).parts,
          isScaled ? box : naturalSizeOf(figure),
          box,
        );
  const parts = all.filter(({ role }) => role !== (hasIcon ? 'emblem' : 'badge'));
  const plan = convexHull(parts.flatMap(({ mesh }) => mesh.vertices.map(({ x, z }): Point2 => [x, -z])));
  const { vertices } = parts.find(({ role }) => role === 'badge')?.mesh ?? {};
  if (!vertices) return { parts, plan };
  return { parts, plan, badge: { ...boxAround(vertices), isRound: vertices.length === 2 * disc(1).length } };
}

const badged = new Map<string, boolean>();

/** Whether it has a flat face that is big enough for an icon. */
export function hasBadge(figure: Figure): boolean {
  const key = `${figure.kind} ${figure.name}`;
  if (!badged.has(key)) {
    const fitting = { isScaled: false, isTwoTone: false, hasIcon: true };
    badged.set(key, shapeOf(figure, naturalSizeOf(figure), fitting).badge !== undefined);
  }
  return badged.get(key)!;
}

const hulls = new Map<string, Shape>();

/** The points that it is drawn through, in a box of size 1, so that a name can stand right at its outline. */
export function hullOf(figure: Figure): Shape {
  const key = `${figure.kind} ${figure.name}`;
  if (!hulls.has(key)) {
    const size = naturalSizeOf(figure);
    const { parts } = shapeOf(figure, size, { isScaled: false, isTwoTone: false });
    const corners = parts.flatMap(({ mesh, isTrim }) =>
      isTrim ? [] : mesh.vertices.map((at) => divide(at, size)),
    );
    hulls.set(key, { corners, faces: [], round: false });
  }
  return hulls.get(key)!;
}
