import { placeLabels, SMALL_DIAGRAM, type LabelOptions, type PlacedLabel } from '../../scene/labels';
import { fontSizeFor } from '../../scene/look';
import type { Projection } from '../../scene/projection';
import type { Scene } from '../../scene/types';

/** The names and connection labels that a scene has to show. */
export function labelCounts({ nodes, connections }: Scene): { names: number; labels: number } {
  return {
    names: nodes.filter(({ label }) => label.length > 0).length,
    labels: connections.filter(({ label, implied }) => !implied && /[^\s\p{Cc}]/u.test(label ?? '')).length,
  };
}

/** The connection labels that found no clear spot, placed as if their lines were picked: they may cross others. */
function squeezeInTheRest(
  scene: Scene,
  projection: Projection,
  options: LabelOptions,
  placed: PlacedLabel[],
): PlacedLabel[] {
  const done = new Set(placed.filter(({ kind }) => kind === 'connection').map(({ index }) => index));
  const rest = {
    ...scene,
    nodes: scene.nodes.map((node) => ({ ...node, label: [] })),
    connections: scene.connections.map((line, index) => (done.has(index) ? { ...line, label: '' } : line)),
  };
  return placeLabels(rest, projection, {
    ...options,
    keepClear: [...(options.keepClear ?? []), ...placed],
    focus: { nodes: [], connections: [...scene.connections.keys()] },
  });
}

/**
 * A still picture cannot be zoomed to find a label, so its letters shrink, down to `least`, if that fits more in.
 * Labels that are still left over shrink down to `leastSqueezed`.
 */
export function placeMostLabels(
  scene: Scene,
  projection: Projection,
  options: LabelOptions,
  least: number,
  leastSqueezed = least,
): PlacedLabel[] {
  const { names, labels } = labelCounts(scene);
  const usual = fontSizeFor(projection, scene.nodes.length);
  let best = placeLabels(scene, projection, { ...options, fontSize: usual });
  if (scene.nodes.length > SMALL_DIAGRAM) return best;
  for (let fontSize = usual - 1; fontSize >= least && best.length < names + labels; fontSize--) {
    const placed = placeLabels(scene, projection, { ...options, fontSize });
    if (placed.length > best.length) best = placed;
  }
  for (let fontSize = least; fontSize >= leastSqueezed && best.length < names + labels; fontSize -= 2) {
    best = [...best, ...squeezeInTheRest(scene, projection, { ...options, fontSize }, best)];
  }
  return best;
}
