// Chooses where to fold, wrap and shelve, so that the drawing takes the shape of its frame and its text stays big.
import { flattened, greatest } from '../../src/text/lists';
import type { Extent, LayoutInput } from '../types';
import type { Bending } from './component';
import { drawer, STRAIGHT, type DrawnLevel, type Plan } from './draw';
import { isSideways } from './frame';
import type { Component, Level } from './types';

/** In world units: a page's column. A drawing that fits this has names of 13.5 pixels or more, and is left straight. */
const COLUMN = { width: 35.5, height: 26.5 };
/**
 * A picture of the user's own shape is enlarged to fill a slide or a screen, so bigger text is still a gain when it
 * would fit a column. Its frame's sides are this share of those of one with a column's area.
 */
const TIGHTNESS = 0.7;
/**
 * What each bend takes from a drawing's clarity, as the share by which it has to enlarge the text to pay for itself.
 * A drawing that runs sideways folds as text does, which readers know, but not on slanting ground.
 * One line that runs back is easy to follow, and each further one beside it is not.
 */
const PRICES = { fold: 0.24, sidewaysFold: 0.08, groundFold: 0.45, return: 0.16, row: 0.04, shelf: 0.005 };
/** On the ground, a row of separate parts runs askew through an empty picture. Being compact is worth this much even if it fits. */
const COMPACTNESS = 0.03;
/** Blocks stand close to keep text big. A drawing that has this much room to spare gets gaps as much wider. */
const ROOMY_SPACING = 1.4;
/** Drawings tried, times the vertices in one. A big diagram is zoomed into anyway. */
const BUDGET = 60_000;

function frameOf(aspect: number | undefined): Extent {
  if (aspect === undefined) return COLUMN;
  const height = TIGHTNESS * Math.sqrt((COLUMN.width * COLUMN.height) / aspect);
  return { width: aspect * height, height };
}

type Drawing = Map<number, DrawnLevel>;
type Move = (plan: Plan) => Plan;

/** What a plan's folds and shelves cost, whatever comes of them. */
function priceOf({ bendings, shelves }: Plan, isOnGround: boolean): number {
  let price = 0;
  bendings.forEach(({ folds }, { frame }) => {
    const each = isOnGround ? PRICES.groundFold : isSideways(frame) ? PRICES.sidewaysFold : PRICES.fold;
    price += each * Math.sqrt(folds);
  });
  for (const count of shelves.values()) price += PRICES.shelf * (count - 1);
  return price;
}

function costOf(
  plan: Plan,
  drawing: Drawing,
  { width, height }: Extent,
  room: Extent,
  isOnGround: boolean,
): number {
  // A smooth maximum, so that shortening either side is a gain when the two are about equally tight.
  const excess = ((width / room.width) ** 12 + (height / room.height) ** 12) ** (1 / 12);
  const shrinking = Math.log(Math.max(1, excess));
  // The smaller the text already is, the more a gain is worth.
  let cost = shrinking * (1 + 1.5 * shrinking) + priceOf(plan, isOnGround);
  if (isOnGround) cost += COMPACTNESS * Math.log(excess);
  for (const { parts } of drawing.values()) {
    for (const { drawn } of parts) cost += PRICES.return * drawn.returns + PRICES.row * drawn.addedRows;
  }
  return cost;
}

const boxesIn = (layer: Component['layers'][number]): number =>
  layer.filter(({ kind }) => kind === 'box').length;

/** A strip holds this many steps, or a container. With fewer it would be all turns. */
const SHORTEST_STRIP = 3;

function mostFolds({ layers }: Component): number {
  const steps = layers
    .filter(boxesIn)
    .map((layer): number => (layer.some(({ inner }) => inner) ? SHORTEST_STRIP : 1));
  return Math.round(steps.reduce((a, b) => a + b) / SHORTEST_STRIP) - 1;
}

/** The moves that would shorten a level's drawing along the flow, or across it, by `steps`. */
function movesOf(level: Level, plan: Plan, isAlong: boolean, steps: number): Move[] {
  const bend = (component: Component, key: keyof Bending, most: number): Move[] => {
    const bending = plan.bendings.get(component) ?? STRAIGHT;
    if (component.isRigid || bending[key] + steps > most) return [];
    return [
      (base) => ({
        shelves: base.shelves,
        bendings: new Map(base.bendings).set(component, { ...bending, [key]: bending[key] + steps }),
      }),
    ];
  };
  if (isAlong) return flattened(level.components.map((part) => bend(part, 'folds', mostFolds(part))));
  const count = (plan.shelves.get(level) ?? 1) + steps;
  const moves = flattened(
    level.components.map((part) => bend(part, 'wraps', Math.log2(greatest(part.layers, boxesIn) - 1))),
  );
  if (count <= level.components.length)
    moves.push(({ bendings, shelves }) => ({ shelves: new Map(shelves).set(level, count), bendings }));
  return moves;
}

/** Takes the best move for as long as one pays. `levels` begins with the top level. */
export function fitToFrame(
  levels: readonly Level[],
  { boxes, seenAs }: LayoutInput,
  gap: number,
  aspect?: number,
): Drawing {
  const room = frameOf(aspect);
  const draw = drawer(levels, boxes, gap);
  const root = levels[0].box;
  let size = 0;
  for (const { components } of levels)
    for (const { layers } of components) for (const layer of layers) size += layer.length;
  const extentOf = (drawing: Drawing): Extent => (seenAs ?? ((own) => own))(drawing.get(root)!.footprint);
  let tried = 1;
  const attempt = (plan: Plan): { plan: Plan; drawing: Drawing; cost: number } => {
    const drawing = draw(plan);
    return {
      plan,
      drawing,
      cost: costOf(plan, drawing, extentOf(drawing), room, seenAs !== undefined),
    };
  };
  let best = attempt({ shelves: new Map(), bendings: new Map() });
  const { width, height } = extentOf(best.drawing);
  if (
    Math.max(width / room.width, height / room.height) * ROOMY_SPACING < 1 &&
    boxes.every(({ block, standing }) => block && !standing?.isSolid)
  )
    return drawer(levels, boxes, ROOMY_SPACING * gap)(best.plan);
  const isScattered = seenAs !== undefined && levels[0].components.length > 3;
  for (let last; best !== last;) {
    const { plan, drawing } = (last = best);
    const { width, height } = extentOf(drawing);
    if (width <= room.width && height <= room.height && !isScattered) break;
    const isTooWide = width / room.width > height / room.height;
    for (const steps of [1, 2]) {
      const moves = levels.map((level) => movesOf(level, plan, isSideways(level.frame) === isTooWide, steps));
      // Containers that stand side by side gain nothing until all of them are bent.
      const inner = flattened(moves.slice(1).map((own) => own.slice(-1)));
      const together: Move[] =
        inner.length > 1 ? [(base) => inner.reduce((bent, move) => move(bent), base)] : [];
      for (const move of flattened([...moves, together])) {
        if (tried * size > BUDGET) break;
        tried++;
        const moved = move(plan);
        // It could not pay even if it made the drawing fit. On the ground there is more to gain than that.
        if (!seenAs && priceOf(moved, false) >= best.cost) continue;
        const next = attempt(moved);
        if (next.cost < best.cost - 1e-6) best = next;
      }
    }
  }
  return best.drawing;
}
