import { DEFAULT_MATERIAL } from '../../model/palette';
import { GLASS, glassColor, solidColor } from '../../scene/look';
import type { SceneNode } from '../../scene/types';
import { facetsOf, type Edge, type Facet } from './facets';
import type { Canvas } from './canvas';
import type { LineCutter } from './hidden-lines';
import { closedPath, element, linePath } from './markup';

/** A container or a wireframe: the part that goes behind the solids, and the part that goes over them. */
export function drawGlass(
  node: SceneNode,
  canvas: Canvas,
  cut: LineCutter,
  strength: number,
): [string, string] {
  const { projection, theme } = canvas;
  const color = (node.enclosure ? glassColor : solidColor)(node.color, theme);
  const { facets, edges } = facetsOf(node, projection.eye);
  const presence = node.opacity / DEFAULT_MATERIAL.opacity;
  const isRound = node.geometry === 'sphere';
  const fill = (chosen: Facet[], opacity: number): string => {
    const d = chosen.map(({ corners }) => closedPath(corners.map(projection.project))).join('');
    return d && node.enclosure
      ? element('path', {
          d,
          fill: color,
          opacity: opacity * presence * (node.type === 'boundary' ? 1 : 1.35),
        })
      : '';
  };
  const stroke = (chosen: Edge[], opacity: number): string => {
    const stretches = chosen.flatMap(({ ends }) => cut(ends));
    const d = stretches.map((points) => linePath(points.map(projection.project))).join('');
    return (
      d &&
      element('path', {
        d,
        stroke: color,
        'stroke-width': GLASS.edgeWidth,
        opacity: Math.min(1, opacity * presence * (node.enclosure ? strength : 1.6)),
      })
    );
  };
  const isFloor = ({ normal }: Facet): boolean => !isRound && normal.y < -0.9;
  const far = facets.filter(({ near }) => !near);
  const shown = isRound && node.enclosure ? edges.filter(({ nearFacets }) => nearFacets === 1) : edges;
  return [
    fill(far.filter(isFloor), GLASS.floor) +
      fill(
        far.filter((facet) => !isFloor(facet)),
        GLASS.farFace + GLASS.nearFace,
      ) +
      stroke(
        shown.filter(({ nearFacets }) => nearFacets === 0),
        GLASS.farEdge,
      ),
    stroke(
      shown.filter(({ nearFacets }) => nearFacets > 0),
      GLASS.nearEdge,
    ),
  ];
}
