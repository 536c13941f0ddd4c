// What outputs ask of a scene's texts.
import type { Scene, SceneSpan, SceneText } from './types';

/** It has lines, and is not the icon on an object. */
export const isWritten = ({ lines, badge }: SceneText): boolean => lines.length > 0 && !badge;

/** Those of every styled text. */
export const spansIn = ({ nodes, connections }: Scene): SceneSpan[] =>
  [...nodes, ...connections].flatMap(({ texts }) =>
    texts.flatMap(({ styled = [] }) => styled.flatMap(({ spans }) => spans)),
  );
