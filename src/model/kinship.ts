import { endsOf, type Connection } from './connection';
import type { Node } from './node';

/** Notes that `from` points to `to`. A member is never its own container's parent. */
export function relate(from: Node, to: Node): void {
  if (from.parent === to.id) return;
  from.addChild(to.id);
  to.addParent(from.id);
}

/** Undoes `relate`, unless nesting or one of the `remaining` connections still relates the two. */
export function unrelate(from: Node, to: Node, remaining: Iterable<Connection>): void {
  if (to.parent === from.id) return;
  for (const connection of remaining) {
    const [fromId, toId] = endsOf(connection);
    if (fromId === from.id && toId === to.id) return;
  }
  from.removeChild(to.id);
  to.removeParent(from.id);
}

export function nest(member: Node, container: Node): void {
  if (member.children.includes(container.id)) {
    member.removeChild(container.id);
    container.removeParent(member.id);
  }
  member.setParent(container.id);
  container.addChild(member.id);
  container.setAsContainer();
}
