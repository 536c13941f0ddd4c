import { endsOfHop } from '../focus';
import type { Scene, SceneHop } from '../types';

/** A step in words, for a reader who cannot see it. */
export function toldHop(scene: Scene, hop: SceneHop): string {
  const [from, to] = endsOfHop(scene, hop).map((node) => scene.nodes[node].name);
  const said = [hop.label, hop.note].filter(Boolean).join('. ');
  return `${from} ${hop.isReply ? 'replies to' : 'to'} ${to}${said && ` (${said})`}`;
}

/** Where a step goes: a name, an arrow, a name, and what else is to be said of its way. */
export function wayOf(scene: Scene, hop: SceneHop): string[] {
  const [from, to] = endsOfHop(scene, hop).map((node) => scene.nodes[node].name);
  const isUnconnected = scene.connections[hop.connection].stepOf !== undefined;
  return [from, ' → ', to, `${hop.isReply ? ' · reply' : ''}${isUnconnected ? ' · no connection' : ''}`];
}
