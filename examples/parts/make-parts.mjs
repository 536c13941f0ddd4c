// Makes the models of pump-station.md. After `npm run build`: node examples/parts/make-parts.mjs
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { transformMesh, triangulate, write3mf } from 'merfolk-3d/3mf';

const [STEEL, IRON, BLUE, TEAL] = ['#c9d1d9', '#56606b', '#2f7fe0', '#19b394'];
const [YELLOW, ORANGE, RED, INK] = ['#f5c232', '#f08a24', '#e5484d', '#16324f'];
/** Where x, y and z go so that a shape turned about z lies along each axis. */
const ALONG = {
  x: [0, 1, 0, 0, 0, 1, 1, 0, 0],
  y: [0, 0, 1, 1, 0, 0, 0, 1, 0],
  z: [1, 0, 0, 0, 1, 0, 0, 0, 1],
};

const upTo = (count) => [...Array(count).keys()];

/** Turns `[radius, height]` points about an axis. The ends get flat lids, unless the outline is a ring. */
function turned(axis, origin, outline, { sides = 24, ring = false } = {}) {
  const vertices = outline.flatMap(([radius, z]) =>
    upTo(sides).map((side) => {
      const angle = (2 * Math.PI * (side + 0.5)) / sides;
      return { x: radius * Math.cos(angle), y: radius * Math.sin(angle), z };
    }),
  );
  const at = (row, side) => (row % outline.length) * sides + (side % sides);
  const walls = upTo(outline.length - (ring ? 0 : 1)).flatMap((row) =>
    upTo(sides).map((side) => [at(row, side), at(row, side + 1), at(row + 1, side + 1), at(row + 1, side)]),
  );
  const lids = ring ? [] : [upTo(sides).reverse(), upTo(sides).map((side) => at(outline.length - 1, side))];
  return transformMesh(triangulate({ vertices, polygons: [...walls, ...lids] }), [...ALONG[axis], ...origin]);
}

/** Reads "radius height, radius height". */
const outline = (text) => text.split(',').map((point) => point.trim().split(' ').map(Number));
const rod = (axis, origin, radius, length, options) =>
  turned(axis, origin, outline(`${radius} 0, ${radius} ${length}`), options);
const pipe = (axis, origin, radius, length) =>
  turned(
    axis,
    origin,
    outline(`${radius} 0, ${radius} ${length - 7}, ${radius + 9} ${length - 7}, ${radius + 9} ${length}`),
  );
const box = (origin, [x, y, z]) =>
  transformMesh(rod('z', [0, 0, 0], Math.SQRT1_2, 1, { sides: 4 }), [x, 0, 0, 0, y, 0, 0, 0, z, ...origin]);
const arc = (count, point) => upTo(count).map((step) => point((2 * Math.PI * step) / count));

function vessel(origin, radius, height) {
  const dome = arc(20, (angle) => [radius * Math.cos(angle), 0.5 * radius * Math.sin(angle)]).slice(0, 5);
  const points = [...dome.toReversed().map(([r, z]) => [r, -z]), ...dome.map(([r, z]) => [r, height + z])];
  return turned('z', origin, points);
}

const PARTS = {
  'pump.glb': [
    [IRON, box([0, 0, 0], [170, 96, 14]), box([-42, 0, 12], [56, 56, 22]), box([46, 0, 12], [26, 50, 16])],
    [
      BLUE,
      turned('x', [-88, 0, 64], outline('26 0, 38 8, 38 20, 35 21, 35 70, 38 71, 38 80, 24 88')),
      box([-42, 0, 96], [30, 32, 18]),
    ],
    [YELLOW, rod('x', [-2, 0, 64], 19, 32)],
    [TEAL, turned('x', [26, 0, 64], outline('26 0, 42 5, 48 14, 48 26, 42 35, 24 42'))],
    [STEEL, pipe('x', [64, 0, 64], 17, 34), pipe('z', [46, 0, 100], 15, 46)],
  ],
  'tank.3mf': [
    [STEEL, vessel([0, 0, 56], 60, 76)],
    [BLUE, rod('z', [0, 0, 64], 62, 12), rod('z', [0, 0, 112], 62, 12), pipe('z', [0, 0, 156], 12, 20)],
    [
      IRON,
      ...arc(4, (angle) => box([52 * Math.cos(angle + 0.79), 52 * Math.sin(angle + 0.79), 6], [14, 14, 56])),
      rod('z', [0, 0, 0], 66, 8),
      rod('z', [0, 0, 6], 9, 26),
    ],
  ],
  'valve.3mf': [
    [
      TEAL,
      turned('x', [-54, 0, 34], outline('20 0, 20 24, 30 36, 34 54, 30 72, 20 84, 20 108')),
      turned('z', [0, 0, 56], outline('20 0, 18 20, 25 21, 25 29, 11 38')),
    ],
    [STEEL, rod('x', [-62, 0, 34], 34, 10), rod('x', [52, 0, 34], 34, 10), rod('z', [0, 0, 90], 6, 36)],
    [
      RED,
      turned(
        'z',
        [0, 0, 118],
        arc(10, (angle) => [40 + 6 * Math.cos(angle), 6 * Math.sin(angle)]),
        { ring: true },
      ),
      rod('x', [-40, 0, 118], 4, 80),
      rod('y', [0, -40, 118], 4.2, 80),
    ],
  ],
  'filter.3mf': [
    [IRON, box([0, 0, 0], [150, 80, 12]), rod('z', [-38, 0, 10], 20, 16), rod('z', [38, 0, 10], 20, 16)],
    [ORANGE, vessel([-38, 0, 34], 31, 76), vessel([38, 0, 34], 31, 76)],
    [
      STEEL,
      pipe('x', [-62, 0, 140], 9, 136),
      rod('z', [-38, 0, 120], 8, 20),
      rod('z', [38, 0, 120], 8, 20),
      pipe('z', [0, 0, 10], 9, 52),
    ],
  ],
  'cabinet.3mf': [
    [IRON, box([0, 0, 0], [96, 54, 14]), box([0, 0, 146], [112, 68, 8]), box([38, -30, 44], [6, 10, 28])],
    [STEEL, box([0, 0, 12], [104, 60, 136])],
    [INK, box([0, -30, 96], [76, 6, 40])],
    ...[TEAL, YELLOW, RED].map((color, place) => [
      color,
      rod('y', [-30 + 22 * place, -37, 76], 7, 10, { sides: 12 }),
    ]),
  ],
};

/** An object for each solid, and one of components that holds them together. */
function to3mf(groups) {
  const solids = groups.flatMap(([, ...meshes], propertyIndex) =>
    meshes.map((mesh) => ({ mesh, propertyIndex })),
  );
  const objects = solids.map((solid, place) => ({ kind: 'object', id: 3 + place, propertyId: 1, ...solid }));
  const colors = { kind: 'colorGroup', id: 1, entries: groups.map(([color]) => color) };
  const whole = { kind: 'object', id: 2, components: objects.map(({ id }) => ({ objectId: id })) };
  return write3mf({ resources: [colors, ...objects, whole], build: [{ objectId: 2 }] });
}

const beside = (path) => fileURLToPath(new URL(path, import.meta.url));
for (const [name, groups] of Object.entries(PARTS)) {
  const input = to3mf(groups);
  if (name.endsWith('.3mf')) writeFileSync(beside(name), input);
  else
    execFileSync(process.execPath, [beside('../../dist/bin/merfolk.js'), 'convert', '-', beside(name)], {
      input,
    });
}
