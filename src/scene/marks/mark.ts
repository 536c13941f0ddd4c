import type { Vec3 } from '../../geometry/vector';
import { measureText, TEXT_STYLES } from '../../text/measure';
import type { SceneBlock, SceneNode } from '../types';

export type Drawn = Pick<SceneBlock, 'outline' | 'face' | 'side'> & Partial<SceneBlock>;

/** A block with no name. It has yet to be given an id. */
export function mark(owner: number, position: Vec3, size: Vec3, drawn: Drawn): SceneNode {
  const noName = measureText('', TEXT_STYLES.name);
  return {
    ...{ id: '', name: '', label: [], type: 'junction', geometry: 'cube', owner, position, size },
    texts: [{ ...noName, origin: position, offset: [0, 0], align: 'center', color: drawn.side }],
    block: { details: [], front: size.z / 2, back: -size.z / 2, dashed: false, ...drawn },
    ...{ color: drawn.side, opacity: 1, enclosure: false, wireframe: false },
    ...{ parent: -1, importance: 0, properties: {}, flows: [] },
  };
}
