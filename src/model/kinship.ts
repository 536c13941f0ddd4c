import { endsOf, type Connection } from './connection';
import { addOnce, removeFrom } from './id-list';
import type { Node } from './node';

// These keep both sides in step, so they go past the node's own methods, which report edits to one side.

/** Notes that `from` points to `to`. A member is never its own container's parent. */
export function relate(from: Node, to: Node): void {
  if (from.parent === to.id) return;
  addOnce(from.children, to.id);
  addOnce(to.parents, from.id);
}

function separate(from: Node, to: Node): void {
  removeFrom(from.children, to.id);
  removeFrom(to.parents, from.id);
}

/** Undoes `relate`, unless nesting or one of the `remaining` connections still relates the two. */
export function unrelate(from: Node, to: Node, remaining: Iterable<Connection>): void {
  if (to.parent === from.id) return;
  for (const connection of remaining) {
    const [fromId, toId] = endsOf(connection);
    if (fromId === from.id && toId === to.id) return;
  }
  separate(from, to);
}

export function nest(member: Node, container: Node): void {
  if (member.children.includes(container.id)) separate(member, container);
  member.parent = container.id;
  addOnce(member.parents, container.id);
  addOnce(container.children, member.id);
  container.setAsContainer();
}
