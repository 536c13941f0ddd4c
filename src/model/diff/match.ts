import { endsOf, type Connection } from '../connection';
import type { Graph } from '../graph';
import { guidesOf } from '../hints';
import { pushTo } from '../id-list';
import { hasNotes, traitsOf } from '../kinds';
import type { Node } from '../node';
import { isBranch, opensFragment, timelineOf } from '../timeline';
import type { FlowPath } from '../types';
import { canonical, connectionFacts } from './facts';
import type { Versions } from './pair-nodes';
import { Pairing, type Side } from './pairing';

/** It says the same when it is written from its other end. */
export const isSymmetric = ({ type, arrowStart, arrowEnd }: Connection): boolean =>
  arrowStart === arrowEnd && (arrowEnd || type !== 'inheritance');

/** For each message of a sequence, the words of the branch that it is in. They tell it from others that say the same. */
function guardsOf(graph: Graph): Map<string, string> {
  const guards = new Map<string, string>();
  const open: string[] = [];
  for (const step of traitsOf(graph).hasTimeline ? timelineOf(graph) : []) {
    if (step.kind === 'message') guards.set(step.value, open.at(-1) ?? '');
    if (step.kind === 'end' || isBranch(step)) open.pop();
    if (opensFragment(step) || isBranch(step)) open.push(`${step.kind} ${step.value}`);
  }
  return guards;
}

function tiesOf(graph: Graph): Map<string, string[]> {
  const ties = new Map<string, string[]>();
  for (const { source, target } of hasNotes(graph) ? guidesOf(graph.metadata) : []) {
    pushTo(ties, source, target);
    pushTo(ties, target, source);
  }
  return ties;
}

/** What is what in two versions of a diagram, given which node is which. */
export class Match {
  readonly versions: Versions;
  readonly nodes: Pairing<Node>;
  readonly connections: Pairing<Connection>;
  readonly flowPaths: Pairing<FlowPath>;
  /** The ids say nothing, so the nodes were paired by their paths of names. */
  readonly isByPath: boolean;
  /** By a note's id, those of the nodes that it is tied to. */
  readonly subjects: Record<Side, Map<string, string[]>>;
  private readonly keys = { before: new Map<string, number>(), after: new Map<string, number>() };

  constructor(versions: Versions, nodes: Pairing<Node>, isByPath: boolean) {
    this.versions = versions;
    this.nodes = nodes;
    this.isByPath = isByPath;
    this.subjects = { before: tiesOf(versions.before), after: tiesOf(versions.after) };
    nodes.after.forEach(({ id }, at) => this.keys.after.set(id, at));
    nodes.before.forEach((node, at) => {
      const partner = nodes.partnerOf(node, 'before');
      this.keys.before.set(node.id, partner ? this.keyOf(partner.id, 'after') : nodes.after.length + at);
    });
    this.connections = this.pairConnections();
    this.flowPaths = new Pairing(versions.before.flowPaths.values(), versions.after.flowPaths.values())
      .by((path, side) => canonical([path.name, this.hopsOf(path, side).sort(), path.metadata ?? {}]))
      .by((path, side) => canonical([path.name, this.hopsOf(path, side).sort()]))
      .by((path) => path.name);
  }

  /** A number that a node has in both versions. */
  keyOf(nodeId: string, side: Side): number {
    return this.keys[side].get(nodeId) ?? -1;
  }

  /** The keys of the node that it leaves and of the one that it reaches. */
  endsOf(connection: Connection, side: Side): [from: number, to: number] {
    const [from, to] = endsOf(connection);
    return [this.keyOf(from, side), this.keyOf(to, side)];
  }

  /** A key for each hop. A connection that only got another label is still the same hop. */
  hopsOf({ connectionIds }: FlowPath, side: Side): string[] {
    return connectionIds.flatMap((id) => {
      const connection = this.versions[side].getConnection(id);
      if (!connection) return [];
      const label = this.connections.partnerOf(connection, side) && this.labelOf(connection, side);
      return `${this.endsOf(connection, side).sort().join()} ${label ?? ''}`;
    });
  }

  /** Without the number that a dynamic C4 diagram puts before each. */
  private labelOf({ label = '' }: Connection, side: Side): string {
    return traitsOf(this.versions[side]).numbersLabels ? label.replace(/^\d+: /, '') : label;
  }

  private pairConnections(): Pairing<Connection> {
    const keyOf = (connection: Connection, side: Side, isTurned = false): string => {
      const [from, to] = this.endsOf(connection, side);
      return `${isTurned ? to : from} ${isTurned ? from : to} ${this.labelOf(connection, side)}`;
    };
    const inFull = (connection: Connection, side: Side): string => {
      const [from, to] = this.endsOf(connection, side);
      const isTurned = isSymmetric(connection) && from > to;
      const facts = Object.fromEntries(connectionFacts(this.versions[side], connection, isTurned));
      return canonical([keyOf(connection, side, isTurned), facts]);
    };
    const { before, after } = this.versions;
    const pairing = new Pairing(before.connections.values(), after.connections.values());

    // Most have no twin, and need no closer look.
    const counts = new Map<string, number>();
    const plainKey = (connection: Connection, side: Side): string => {
      const [from, to] = this.endsOf(connection, side);
      return keyOf(connection, side, from > to);
    };
    for (const side of ['before', 'after'] as const) {
      for (const key of pairing[side].map((connection) => plainKey(connection, side)))
        counts.set(key, (counts.get(key) ?? 0) + 1);
    }
    const hasNoTwin = (connection: Connection, side: Side): boolean =>
      counts.get(plainKey(connection, side)) === 2;
    const turning =
      (turned: Side) =>
      (connection: Connection, side: Side): string =>
        keyOf(connection, side, side === turned && isSymmetric(connection));
    const guards = { before: guardsOf(before), after: guardsOf(after) };
    return pairing
      .by((connection, side) => (hasNoTwin(connection, side) ? keyOf(connection, side) : undefined))
      .by((connection, side) => {
        const guard = guards[side].get(connection.id);
        return guard === undefined ? undefined : `${inFull(connection, side)} ${guard}`;
      })
      .by(inFull)
      .by((connection, side) => keyOf(connection, side))
      .by(turning('before'))
      .by(turning('after'));
  }
}
