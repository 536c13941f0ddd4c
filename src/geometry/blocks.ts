// A block is a flat shape, given depth and sized to its text. To add one, add its name to BLOCK_SHAPES and a row here.
import type { BlockShape } from '../../grammar/vocabulary';
import { arc, ellipse, polyline, roundedRectangle, scalloped, wave } from './contours';
import type { Point2 } from './outline';

/** Functions take half the block's width and height, and draw about its centre. */
export interface BlockForm {
  /** The width and height that hold a text of this width and height. */
  fit: (width: number, height: number) => Point2;
  outline: (x: number, y: number) => Point2[];
  /** Lines drawn on its face. */
  details?: (x: number, y: number) => Point2[][];
  /** Where the text's middle is, if not at the centre. */
  textAt?: (x: number, y: number) => Point2;
  /** It grows in both directions with a line's length, so its text wraps early. */
  narrow?: boolean;
  /** It is too small for text, so its name stands beside it. */
  symbol?: boolean;
  /** The share of each side that lines may meet, if not most of it. */
  portSpan?: number;
}

export const BLOCK_DEPTH = 0.56;
/** Around a text, on each side. */
export const BLOCK_PADDING = { x: 0.36, y: 0.27 } as const;

/** Of a text. A block around one letter would be too narrow for the lines of a fork. */
const LEAST_WIDTH = 1.2;
const SLANT = 0.36;
const CAP = 0.2;
const RIPPLE = 0.12;
const INSET = 0.18;
const HEAD = 0.34;

const padded =
  (moreWidth = 0, moreHeight = 0): BlockForm['fit'] =>
  (width, height) => [
    Math.max(width, LEAST_WIDTH) + 2 * BLOCK_PADDING.x + moreWidth,
    height + 2 * BLOCK_PADDING.y + moreHeight,
  ];
const scaled =
  (across: number, up: number): BlockForm['fit'] =>
  (width, height) => [across * width + 2 * BLOCK_PADDING.x, up * height + 2 * BLOCK_PADDING.y];
const round =
  (rim: number): BlockForm['fit'] =>
  (width, height) => [Math.hypot(width, height) + rim, Math.hypot(width, height) + rim];

const box: BlockForm = { fit: padded(), outline: (x, y) => roundedRectangle(x, y, 0.09) };
const polygon = (
  fit: BlockForm['fit'],
  corners: (x: number, y: number) => number[],
  more?: Partial<BlockForm>,
): BlockForm => ({
  fit,
  outline: (x, y) => polyline(...corners(x, y)),
  portSpan: 0.6,
  ...more,
});
/** Between an outline and the next inside it. */
const RIM = 0.11;
function octagon(rims: number): BlockForm {
  const corners = (outerX: number, outerY: number, inset = 0): number[] => {
    const [x, y, cut] = [outerX - inset, outerY - inset, SLANT + (rims * RIM - inset) * (2 - Math.SQRT2)];
    const half = [x, y - cut, x - cut, y, cut - x, y, -x, y - cut];
    return [...half, ...half.map((value) => -value)];
  };
  const details = (x: number, y: number): Point2[][] =>
    Array.from({ length: rims }, (_, at) => corners(x, y, (at + 1) * RIM)).map((all) =>
      polyline(...all, all[0], all[1]),
    );
  return polygon(padded(SLANT / 2 + 2 * rims * RIM, 2 * rims * RIM), corners, { details });
}
const ruled = (
  base: BlockForm,
  fit: BlockForm['fit'],
  ...lines: ((x: number, y: number) => number[])[]
): BlockForm => ({
  ...base,
  fit,
  details: (x, y) => lines.map((line) => polyline(...line(x, y))),
});
const symbol = (side: number, more?: Partial<BlockForm>): BlockForm => ({
  fit: () => [side, side],
  outline: ellipse,
  symbol: true,
  portSpan: 0.6,
  ...more,
});
const innerRing = (x: number, y: number, inset: number): Point2[][] => [
  arc([0, 0], [x - inset, y - inset], 0, 1),
];

const circle: BlockForm = { fit: round(0.36), outline: ellipse, narrow: true, portSpan: 0.55 };
const cylinder: BlockForm = {
  fit: padded(0, 2.4 * CAP),
  outline: (x, y) => [...arc([0, y - CAP], [x, CAP], 0, 0.5), ...arc([0, CAP - y], [x, CAP], 0.5, 1)],
  details: (x, y) => [arc([0, y - CAP], [x, CAP], 0.5, 1)],
  textAt: () => [0, -0.8 * CAP],
  portSpan: 0.65,
};
const document: BlockForm = {
  fit: padded(0, 2 * RIPPLE),
  outline: (x, y) => [[x, y], [-x, y], ...wave(-x, x, RIPPLE - y, RIPPLE)],
  textAt: () => [0, RIPPLE],
};
const stacked = (base: BlockForm, fit: BlockForm['fit'], foot: number): BlockForm =>
  ruled(base, fit, (x, y) => [-x, y - INSET, x - INSET, y - INSET, x - INSET, foot - y]);
const tagged = (base: BlockForm, foot: number): BlockForm =>
  ruled(base, padded(INSET, foot), (x, y) => [x - SLANT, foot - y, x, foot + SLANT - y]);

export const BLOCKS: Readonly<Record<BlockShape, BlockForm>> = {
  box,
  text: box,
  rounded: { fit: padded(0.08), outline: (x, y) => roundedRectangle(x, y, 0.32) },
  stadium: {
    fit: (width, height) => padded(0.45 * height)(width, height),
    outline: (x, y) => roundedRectangle(x, y, y),
    portSpan: 0.6,
  },
  circle,
  'double-circle': { ...circle, fit: round(0.62), details: (x, y) => innerRing(x, y, 0.13) },
  // Around a single letter it still lies, and does not stand.
  ellipse: {
    ...circle,
    fit: (width, height) => scaled(1.3, 1.4)(Math.max(width, 1.4 * height), height),
    narrow: false,
  },
  diamond: polygon(
    // The text's corners touch the sides of a diamond that is 1.7 times as wide as it is high.
    (width, height) => [width + 1.7 * height + 0.5, (width + 0.5) / 1.7 + height],
    (x, y) => [x, 0, 0, y, -x, 0, 0, -y],
    { narrow: true, portSpan: 0.7 },
  ),
  hexagon: polygon(padded(1.4 * SLANT), (x, y) => [
    x,
    0,
    x - SLANT,
    y,
    SLANT - x,
    y,
    -x,
    0,
    SLANT - x,
    -y,
    x - SLANT,
    -y,
  ]),
  pentagon: polygon(
    padded(SLANT, SLANT),
    (x, y) => [x, y - 1.2 * SLANT, 0, y, -x, y - 1.2 * SLANT, SLANT - x, -y, x - SLANT, -y],
    { textAt: () => [0, -SLANT / 3] },
  ),
  heptagon: polygon(
    padded(1.4 * SLANT, SLANT / 2),
    (x, y) => [
      ...[x, 0, x - SLANT, y - CAP, 0, y, SLANT - x, y - CAP],
      ...[-x, 0, SLANT - x, -y, x - SLANT, -y],
    ],
    { textAt: () => [0, -CAP / 3] },
  ),
  octagon: octagon(0),
  'double-octagon': octagon(1),
  'triple-octagon': octagon(2),
  subroutine: ruled(
    box,
    padded(2 * INSET),
    (x, y) => [INSET - x, y, INSET - x, -y],
    (x, y) => [x - INSET, y, x - INSET, -y],
  ),
  'lined-box': ruled(box, padded(2 * INSET), (x, y) => [INSET - x, y, INSET - x, -y]),
  'divided-box': {
    ...ruled(box, padded(0, INSET), (x, y) => [-x, y - INSET, x, y - INSET]),
    textAt: () => [0, -INSET / 2],
  },
  'window-pane': ruled(
    box,
    padded(INSET, INSET),
    (x, y) => [-x, y - INSET, x, y - INSET],
    (x, y) => [INSET - x, y, INSET - x, -y],
  ),
  'stacked-box': stacked(box, padded(INSET, INSET), 0),
  'tagged-box': tagged(box, 0),
  cylinder,
  'lined-cylinder': {
    ...cylinder,
    details: (x, y) => [CAP, 1.5 * CAP].map((down) => arc([0, y - down], [x, CAP], 0.5, 1)),
  },
  'horizontal-cylinder': {
    fit: padded(2.6 * CAP),
    outline: (x, y) => [
      ...arc([x - CAP, 0], [CAP, y], -0.25, 0.25),
      ...arc([CAP - x, 0], [CAP, y], 0.25, 0.75),
    ],
    details: (x, y) => [arc([x - CAP, 0], [CAP, y], 0.25, 0.75)],
    textAt: () => [-0.8 * CAP, 0],
  },
  'stored-data': {
    fit: padded(2 * CAP),
    outline: (x, y) => [...arc([x, 0], [CAP, y], 0.75, 0.25), ...arc([CAP - x, 0], [CAP, y], 0.25, 0.75)],
  },
  document,
  'lined-document': ruled(document, padded(2 * INSET, 2 * RIPPLE), (x, y) => [
    INSET - x,
    y,
    INSET - x,
    RIPPLE - y,
  ]),
  'stacked-document': stacked(document, padded(INSET, 2 * RIPPLE + INSET), 1.5 * RIPPLE),
  'tagged-document': tagged(document, 1.7 * RIPPLE),
  tape: {
    fit: padded(0, 3 * RIPPLE),
    outline: (x, y) => [...wave(-x, x, RIPPLE - y, RIPPLE), ...wave(x, -x, y - RIPPLE, -RIPPLE)],
  },
  'lean-right': polygon(padded(1.4 * SLANT), (x, y) => [x, y, SLANT - x, y, -x, -y, x - SLANT, -y]),
  'lean-left': polygon(padded(1.4 * SLANT), (x, y) => [x - SLANT, y, -x, y, SLANT - x, -y, x, -y]),
  trapezoid: polygon(padded(1.4 * SLANT), (x, y) => [x - SLANT, y, SLANT - x, y, -x, -y, x, -y]),
  'inverted-trapezoid': polygon(padded(1.4 * SLANT), (x, y) => [x, y, -x, y, SLANT - x, -y, x - SLANT, -y]),
  triangle: polygon(scaled(2, 2.4), (x, y) => [0, y, -x, -y, x, -y], {
    narrow: true,
    textAt: (_, y) => [0, -y / 2],
  }),
  'inverted-triangle': polygon(scaled(2, 2.4), (x, y) => [x, y, -x, y, 0, -y], {
    narrow: true,
    textAt: (_, y) => [0, y / 2],
  }),
  odd: polygon(padded(SLANT), (x, y) => [x, y, -x, y, SLANT - x, 0, -x, -y, x, -y], {
    textAt: () => [SLANT / 2, 0],
  }),
  card: polygon(padded(INSET), (x, y) => [x, y, SLANT - x, y, -x, y - SLANT, -x, -y, x, -y]),
  'loop-limit': polygon(padded(INSET), (x, y) => [
    x,
    y - SLANT,
    x - SLANT,
    y,
    SLANT - x,
    y,
    -x,
    y - SLANT,
    -x,
    -y,
    x,
    -y,
  ]),
  'manual-input': polygon(padded(0, CAP), (x, y) => [x, y, -x, y - 1.5 * CAP, -x, -y, x, -y], {
    textAt: () => [0, -CAP / 2],
  }),
  folder: polygon(
    padded(0, CAP),
    (x, y) => [x, y - CAP, CAP - x / 3, y - CAP, -x / 3, y, -x, y, -x, -y, x, -y],
    { textAt: () => [0, -CAP / 2] },
  ),
  note: polygon(padded(INSET), (x, y) => [x, y - SLANT, x - SLANT, y, -x, y, -x, -y, x, -y], {
    details: (x, y) => [polyline(x - SLANT, y, x - SLANT, y - SLANT, x, y - SLANT)],
  }),
  delay: {
    fit: padded(SLANT),
    outline: (x, y) => [...arc([x - 1.5 * SLANT, 0], [1.5 * SLANT, y], -0.25, 0.25), [-x, y], [-x, -y]],
    portSpan: 0.6,
  },
  display: {
    fit: padded(1.6 * SLANT),
    outline: (x, y) => [
      ...arc([x - SLANT, 0], [SLANT, y], -0.25, 0.25),
      ...polyline(SLANT - x, y, -x, 0, SLANT - x, -y),
    ],
    portSpan: 0.6,
  },
  cloud: {
    fit: scaled(1.35, 1.9),
    outline: (x, y) => scalloped(x, y, 9, 0.22, (phase) => 1 - Math.sin(Math.PI * phase)),
    portSpan: 0.5,
  },
  bang: {
    fit: scaled(1.4, 2.1),
    outline: (x, y) => scalloped(x, y, 12, 0.28, (phase) => 1 - Math.abs(1 - 2 * phase)),
    portSpan: 0.5,
  },
  person: {
    fit: padded(0.1, 1.8 * HEAD),
    outline: (x, y) => {
      // The head's circle is cut where it meets the shoulders.
      const body = roundedRectangle(x, y - 0.9 * HEAD, 0.36).map(([u, v]): Point2 => [u, v - 0.9 * HEAD]);
      const neck = body.findIndex(([u]) => u < 0);
      return body.toSpliced(neck, 0, ...arc([0, y - HEAD], [HEAD, HEAD], -0.1476, 0.6476));
    },
    textAt: () => [0, -0.9 * HEAD],
    portSpan: 0.55,
  },
  start: symbol(0.56),
  stop: symbol(0.7, { details: (x, y) => innerRing(x, y, 0.13) }),
  summary: symbol(0.9, {
    details: (x, y) => [1, -1].map((side) => polyline(-0.7 * x, 0.7 * side * y, 0.7 * x, -0.7 * side * y)),
  }),
  bar: symbol(0, { fit: () => [2.4, 0.24], outline: box.outline, portSpan: 0.85 }),
  hourglass: symbol(0.9, {
    outline: (x, y) => polyline(x, y, -x, y, -0.08 * x, 0, -x, -y, x, -y, 0.08 * x, 0),
  }),
  bolt: symbol(1, {
    outline: (x, y) =>
      polyline(0.6 * x, y, -x, -0.2 * y, -0.1 * x, -0.2 * y, -0.6 * x, -y, x, 0.2 * y, 0.1 * x, 0.2 * y),
  }),
};

/** How far each card of a stack shows from behind the one before it. */
const FAN = 0.13;

/** A closed container: three cards, with its text on the first. */
export const STACK: BlockForm = {
  fit: padded(2 * FAN + 0.3, 2 * FAN),
  outline: (x, y) => {
    const stairs = [0, 1, 2, 3, 4].map((at): Point2 => [
      (2 - (at >> 1)) * FAN - x,
      y - ((at + 1) >> 1) * FAN,
    ]);
    const corner: Point2[] = [[x, y], ...stairs];
    return [...corner, ...corner.map(([u, v]): Point2 => [-u, -v])];
  },
  details: (x, y) =>
    [1, 2].map((card) => {
      const [right, top] = [x - card * FAN, y - card * FAN];
      return polyline((3 - card) * FAN - x, top, right, top, right, (3 - card) * FAN - y);
    }),
  textAt: () => [-FAN, -FAN],
  portSpan: 0.6,
};

/** A shape that a later release has added is drawn as a box. */
export const blockForm = (shape: BlockShape): BlockForm =>
  Object.hasOwn(BLOCKS, shape) ? BLOCKS[shape] : box;
