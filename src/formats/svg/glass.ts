import { DEFAULT_MATERIAL } from '../../model/palette';
import { GLASS, glassColor, solidColor } from '../../scene/look';
import type { SceneNode } from '../../scene/types';
import { facetsOf, type Edge, type Facet } from './facets';
import type { Canvas } from './canvas';
import type { LineCutter } from './hidden-lines';
import { closedPath, element, linePath } from './markup';
import { isUnseen } from './window';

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
    if (chosen.length === 0 || !node.enclosure) return '';
    if (isUnseen(() => chosen.flatMap(({ corners }) => corners), canvas)) return '';
    const d = chosen.map(({ corners }) => closedPath(corners.map(projection.project))).join('');
    const density = node.type === 'boundary' ? 1 : 1.35;
    return element('path', { d, fill: color, opacity: opacity * presence * density });
  };
  const stroke = (chosen: Edge[], opacity: number): string => {
    const stretches = chosen.flatMap(({ ends }) => cut(ends));
    if (stretches.length === 0 || isUnseen(() => stretches.flat(), canvas)) return '';
    return element('path', {
      d: stretches.map((points) => linePath(points.map(projection.project))).join(''),
      stroke: color,
      'stroke-width': GLASS.edgeWidth,
      opacity: Math.min(1, opacity * presence * (node.enclosure ? strength : 1.6)),
    });
  };
  const isFloor = ({ normal }: Facet): boolean => !isRound && normal.y < -0.9;
  const far = facets.filter(({ near }) => !near);
  const [floor, walls] = [far.filter(isFloor), far.filter((facet) => !isFloor(facet))];
  const shown = isRound && node.enclosure ? edges.filter(({ nearFacets }) => nearFacets === 1) : edges;
  const farEdges = shown.filter(({ nearFacets }) => nearFacets === 0);
  const nearEdges = shown.filter(({ nearFacets }) => nearFacets > 0);
  return [
    fill(floor, GLASS.floor) + fill(walls, GLASS.farFace + GLASS.nearFace) + stroke(farEdges, GLASS.farEdge),
    stroke(nearEdges, GLASS.nearEdge),
  ];
}
