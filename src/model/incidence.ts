import { endsOf, type Connection } from './connection';

/** Each node's connections. */
export class Incidence {
  /** How many connections it holds. */
  size = 0;
  private readonly byNode = new Map<string, Set<Connection>>();

  constructor(connections: Iterable<Connection>) {
    for (const connection of connections) this.add(connection);
  }

  at(nodeId: string): Set<Connection> {
    return this.byNode.get(nodeId) ?? new Set();
  }

  add(connection: Connection): void {
    for (const id of endsOf(connection)) this.byNode.set(id, this.at(id).add(connection));
    this.size++;
  }

  delete(connection: Connection): void {
    for (const id of endsOf(connection)) this.at(id).delete(connection);
    this.size--;
  }
}
