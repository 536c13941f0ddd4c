// The part of a diagram that its `camera:` header zooms in on.
import type { Rect } from '../../geometry/rects';
import { addScaled, lerp, scale, add, type Vec3 } from '../../geometry/vector';
import { fitScene, MARGINS } from '../../scene/fit';
import { detailOf, firstOpen, openAtZoom, type Open, type Overview } from '../../scene/overview';
import { axesOf, focalLength, projectionOf, type Viewport } from '../../scene/projection';
import { closeUpOf } from '../../scene/shot';
import type { Scene, View } from '../../scene/types';

/** The parts of a big diagram that a viewer of this size would open for its first view. */
export function openIn(overview: Overview, viewport: Viewport): Open {
  const open = firstOpen(overview);
  const { shot, detail } = overview.scene;
  if (!shot?.closeUp || detail !== undefined) return open;
  const { scene } = detailOf(overview, { open });
  const view = closeUpOf(scene, fitScene(scene, viewport))!;
  return openAtZoom(overview, open, projectionOf(view, viewport), open);
}

/** The view that a viewer the size of `window` would open with, as a view of all the picture that holds that window. */
export function closeUpIn(scene: Scene, window: Rect, viewport: Viewport, points: Vec3[]): View | undefined {
  const near = scene.shot?.closeUp && closeUpOf(scene, fitScene(scene, window, MARGINS, undefined, points));
  if (!near) return undefined;
  const { right, up } = axesOf(near);
  const aside = scale(
    addScaled(
      scale(right, (viewport.width - window.width) / 2 - window.x),
      up,
      window.y - (viewport.height - window.height) / 2,
    ),
    1 / projectionOf(near, window).project(near.target).scale,
  );
  // Nothing here is cut off where it passes the eye, so the eye stays back and its lens is longer.
  const times = Math.max(1, scene.shot!.closeUp!.zoom);
  return {
    ...near,
    position: add(lerp(near.target, near.position, times), aside),
    target: add(near.target, aside),
    fieldOfView: (360 * Math.atan(viewport.height / 2 / (times * focalLength(near, window)))) / Math.PI,
  };
}
