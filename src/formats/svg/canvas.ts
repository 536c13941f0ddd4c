import type { Projection } from '../../scene/projection';
import type { Scene } from '../../scene/types';

/** What the drawing functions share. */
export interface Canvas extends Pick<Scene, 'theme' | 'material'> {
  projection: Projection;
  /** The markup of the users' models that have been drawn so far. */
  models: Map<string, string>;
}

export const canvasOf = ({ theme, material }: Scene, projection: Projection): Canvas => ({
  theme,
  material,
  projection,
  models: new Map(),
});
