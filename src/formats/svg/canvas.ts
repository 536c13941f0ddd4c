import type { Rect } from '../../geometry/rects';
import { mixColors } from '../../scene/colors';
import { NEARLY_OPAQUE, solidColor } from '../../scene/look';
import { axesOf, projectionOf, type Axes, type Projection, type Viewport } from '../../scene/projection';
import type { Scene, SceneNode, View } from '../../scene/types';
import type { ModelPicture } from './model-picture';

/** What the drawing functions share. */
export interface Canvas extends Pick<Scene, 'theme' | 'material'> {
  projection: Projection;
  axes: Axes;
  /** The users' models that have been rendered so far. */
  models: Map<string, ModelPicture>;
  /** The PNG's renderer has no italic font and ignores `direction`, so text is slanted and marked for it. */
  isForResvg?: boolean;
  /** In a close-up, the part of the picture that the drawing keeps to. */
  window?: Rect;
}

export const canvasOf = (
  { theme, material }: Scene,
  view: View,
  viewport: Viewport,
  isForResvg?: boolean,
  window?: Rect,
): Canvas => ({
  theme,
  material,
  projection: projectionOf(view, viewport),
  axes: axesOf(view),
  models: new Map(),
  isForResvg,
  window,
});

/** A solid that is nearly opaque is only toned towards the background. */
export const tonedColor = ({ color, opacity }: SceneNode, { theme }: Canvas): string =>
  mixColors(solidColor(color, theme), theme.background, opacity < NEARLY_OPAQUE ? 0 : (1 - opacity) / 2);
