import { clamp, LINE, lineStrength } from '../../scene/look';
import { projectionOf, type Projection } from '../../scene/projection';
import type { Scene } from '../../scene/types';

const HEIGHT = 800;
/** In pixels. */
const LINE_WIDTH = 1.8;

/** The picture that an importer shows through the scene's camera, in a window of a usual size. */
export const pictureOf = ({ camera }: Scene): Projection =>
  projectionOf(camera, { width: HEIGHT * camera.aspect, height: HEIGHT });

/** In world units, at the middle of that picture. */
export const pixelSize = (scene: Scene): number => 1 / pictureOf(scene).project(scene.camera.target).scale;

/**
 * The factor for the width of tubes. They do not keep their width on screen as the viewer's lines do, so a
 * wide scene thickens them; and they cannot fade, so a crowd of them is thinned.
 */
export function lineWeight(scene: Scene): number {
  const wanted = clamp((LINE_WIDTH * pixelSize(scene)) / (2 * LINE.baseRadius), 1, 2.2);
  return Math.max(0.5, wanted * lineStrength(scene.connections.filter(({ implied }) => !implied).length));
}
