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

/** A still picture cannot be zoomed to find a label, so its letters shrink, down to `least`, if that fits more in. */
export function placeMostLabels(
  scene: Scene,
  projection: Projection,
  options: LabelOptions,
  least: number,
): PlacedLabel[] {
  const { names, labels } = labelCounts(scene);
  const usual = fontSizeFor(projection, scene.nodes.length);
  let best = placeLabels(scene, projection, { ...options, fontSize: usual });
  if (scene.nodes.length > SMALL_DIAGRAM) return best;
  for (let fontSize = usual - 1; fontSize >= least && best.length < names + labels; fontSize--) {
    const placed = placeLabels(scene, projection, { ...options, fontSize });
    if (placed.length > best.length) best = placed;
  }
  return best;
}
