import { weldVertices } from '../../geometry/mesh-edit';
import { triangleCount, vertexAt } from '../../geometry/triangles';
import { add, average, scale, vec } from '../../geometry/vector';
import { mixColors } from '../../scene/colors';
import { clamp, EDGE, LIGHT, shade, solidColor } from '../../scene/look';
import type { Projection } from '../../scene/projection';
import type { Scene, SceneNode } from '../../scene/types';
import { facetOf, facetsOf, type Facet } from './facets';
import { closedPath, element } from './markup';

/** What the drawing functions share. */
export interface Canvas extends Pick<Scene, 'theme' | 'material'> {
  projection: Projection;
}

function polyhedron(node: SceneNode, color: string, { projection, material }: Canvas): string {
  const side = projection.project(node.position).scale * node.size.x;
  const lighten = EDGE.lighten * clamp(side / 20, 0, 1);
  return facetsOf(node, projection.eye)
    .facets.filter(({ near }) => near)
    .map(({ corners, normal }) => {
      const fill = shade(color, projection.turn(normal), material);
      const stroke = mixColors(fill, '#ffffff', lighten);
      return element('path', { d: closedPath(corners.map(projection.project)), fill, stroke });
    })
    .join('');
}

/** Ever smaller and lighter discs, closing in on the light. A gradient would need an id. */
function sphere({ position, size }: SceneNode, color: string, { projection, material }: Canvas): string {
  const { x, y, scale: zoom } = projection.project(position);
  const axes = [vec(size.x, 0, 0), vec(0, size.y, 0), vec(0, 0, size.z)].map(projection.turn);
  const rx = (zoom / 2) * Math.hypot(...axes.map((axis) => axis.x));
  const ry = (zoom / 2) * Math.hypot(...axes.map((axis) => axis.y));
  const steps = Math.ceil(clamp(0.8 * rx, 3, 24));
  const toLight = Math.hypot(LIGHT.key.x, LIGHT.key.y);
  return Array.from({ length: steps }, (_, step) => {
    const inwards = step / steps;
    // Each disc has the colour of the sphere at the disc's dark side.
    const rim = clamp(inwards * (1 + toLight) - 0.92, -1, toLight) / toLight;
    const [right, up] = [LIGHT.key.x * rim, LIGHT.key.y * rim];
    const normal = vec(right, up, Math.sqrt(Math.max(0, 1 - right * right - up * up)));
    return element('ellipse', {
      cx: x + 0.8 * inwards * LIGHT.key.x * rx,
      cy: y - 0.8 * inwards * LIGHT.key.y * ry,
      rx: rx * (1 - inwards),
      ry: ry * (1 - inwards),
      fill: shade(color, normal, material),
    });
  }).join('');
}

/** The most cells across a model when it is simplified, and the fewest pixels across a cell. */
const MODEL_CELLS = 24;
const MODEL_CELL_PIXELS = 2.5;
const PLAIN_MODEL = 400;

/** A fine model is snapped to a grid first, so that its picture's size depends on its size in the picture. */
function model(node: SceneNode, placed: NonNullable<SceneNode['model']>, canvas: Canvas): string {
  const { projection, material, theme } = canvas;
  const side = placed.scale * projection.project(node.position).scale;
  const cells = clamp(side / MODEL_CELL_PIXELS, 2, MODEL_CELLS);
  const { parts } = placed.model;
  const isFine = parts.reduce((sum, { mesh }) => sum + triangleCount(mesh), 0) > PLAIN_MODEL;
  const facets: (Facet & { fill: string; depth: number })[] = [];
  for (const { mesh: original, color } of parts) {
    const snap = (value: number): number => Math.round(value * cells) / cells;
    const mesh = isFine ? weldVertices({ ...original, positions: original.positions.map(snap) }) : original;
    const base = color ?? solidColor(node.color, theme);
    const seen = new Set<string>();
    for (let at = 0; at < mesh.indices.length; at += 3) {
      const vertices = Array.from(mesh.indices.subarray(at, at + 3));
      if (new Set(vertices).size < 3 || seen.has(vertices.join())) continue;
      seen.add(vertices.join());
      const corners = vertices.map((vertex) =>
        add(node.position, scale(vertexAt(mesh, vertex), placed.scale)),
      );
      const facet = facetOf(corners, projection.eye);
      if (!facet.near) continue;
      const fill = shade(base, projection.turn(facet.normal), material);
      facets.push({ ...facet, fill, depth: projection.project(average(corners)).depth });
    }
  }
  const paths = facets
    .sort((a, b) => b.depth - a.depth)
    .map(({ corners, fill }) =>
      element('path', { d: closedPath(corners.map(projection.project)), fill, stroke: fill }),
    );
  return element('g', { 'stroke-width': 0.5 }, paths.join(''));
}

export function drawSolid(node: SceneNode, canvas: Canvas): string {
  if (node.model) return model(node, node.model, canvas);
  const color = solidColor(node.color, canvas.theme);
  return node.geometry === 'sphere' ? sphere(node, color, canvas) : polyhedron(node, color, canvas);
}
