import { endsOfHop } from '../focus';
import type { Scene, SceneHop } from '../types';

/** A step in words, for a reader who cannot see it. */
export function toldHop(scene: Scene, hop: SceneHop): string {
  const [from, to] = endsOfHop(scene, hop).map((node) => scene.nodes[node].name);
  const said = [hop.label, hop.note].filter(Boolean).join('. ');
  return `${from} ${hop.isReply ? 'replies to' : 'to'} ${to}${said && ` (${said})`}`;
}
