import type { ConnectionType } from '../../grammar/vocabulary';
import { boxAround, boxesMeet, type BoundingBox } from '../geometry/box';
import { copy, pathLength, type Vec3 } from '../geometry/vector';
import { addOnce, removeFrom } from './id-list';
import { CONNECTION_COLORS, CONNECTION_LINES } from './palette';
import { copyData } from './plain-data';
import { needOneOf } from './schema-error';
import type { ConnectionJSON, ConnectionPoint, ConnectionVisual, Metadata } from './types';

export class Connection {
  readonly id: string;
  /**
   * From Mermaid's other kinds:
   * - A message or a transition is `dataflow`, and a dashed message `controlflow`. An ER relationship is
   *   `association`.
   * - Between classes, `<|--` and `..|>` are `inheritance`, `*--` and `o--` `composition`, `-->` and `--`
   *   `association`, and `..>` and `..` `dependency`.
   */
  type: ConnectionType;
  /** The node on the left in the text, whichever way the arrow points. */
  source: ConnectionPoint;
  target: ConnectionPoint;
  label?: string;
  declare runs?: ConnectionJSON['runs'];
  arrowStart = false;
  arrowEnd: boolean;
  visual: ConnectionVisual;
  /**
   * Its properties. Other languages give these. Each `source…` has a `target…` too.
   * - Flowcharts: `id`, from `e1@-->`; `length`, the levels that `--->` spans; `head`, for `--o` and `--x`.
   * - Other Mermaid: `sourceHead`, an arrowhead or a crow's foot; `sourceLabel`, a class's cardinality; `number`, from
   *   `autonumber`; `central`, from `()`; `sourceGroup`, from `{group}`.
   * - DOT: `length`, from `minlen`; `constraint`; `sourcePort`, with `sourceOrder` and `sourceRow` for where that is.
   * - Compose and Kubernetes: `foundIn`, a key or a variable's name; `foundAt`, a file and a line; `ports`.
   */
  metadata: Metadata = {};
  /** The path that is drawn between the two anchors. */
  waypoints: Vec3[] = [];
  /** The middle of the label, on the path. The layout sets it; without it the label is halfway. */
  declare labelPosition?: Vec3;
  /** The names of the flow paths that it belongs to. */
  flowPaths: string[] = [];

  constructor(
    id: string,
    type: ConnectionType,
    source: ConnectionPoint,
    target: ConnectionPoint,
    label?: string,
  ) {
    needOneOf(CONNECTION_COLORS, type, 'The type of a connection');
    if (typeof source?.nodeId !== 'string' || typeof target?.nodeId !== 'string')
      throw new TypeError(`Each end of the connection ${id} must be an object such as { nodeId: 'A' }`);
    this.id = id;
    this.type = type;
    this.source = source;
    this.target = target;
    this.label = label;
    this.arrowEnd = type !== 'association' && type !== 'inheritance';
    this.visual = { color: CONNECTION_COLORS[type], opacity: 1, lineStyle: CONNECTION_LINES[type] };
    if (label !== undefined) this.visual.label = { text: label };
  }

  addFlowPath(name: string): void {
    addOnce(this.flowPaths, name);
  }

  removeFlowPath(name: string): void {
    removeFrom(this.flowPaths, name);
  }

  belongsToFlowPath(name: string): boolean {
    return this.flowPaths.includes(name);
  }

  addWaypoint(point: Vec3): void {
    this.waypoints.push(copy(point));
  }

  setWaypoints(points: readonly Vec3[]): void {
    this.waypoints = points.map(copy);
  }

  clearWaypoints(): void {
    this.waypoints = [];
  }

  updateAnchors(sourceAnchor: Vec3, targetAnchor: Vec3): void {
    // New ends, because a caller may have given the same one to several connections.
    this.source = { ...this.source, anchor: copy(sourceAnchor) };
    this.target = { ...this.target, anchor: copy(targetAnchor) };
  }

  /** The source's anchor, the waypoints, then the target's anchor. */
  getPathPoints(): Vec3[] {
    return [this.source.anchor, ...this.waypoints, this.target.anchor].filter((point) => point !== undefined);
  }

  getPathLength(): number {
    return pathLength(this.getPathPoints());
  }

  getBoundingBox(): BoundingBox {
    return boxAround(this.getPathPoints());
  }

  /** Whether the boxes around the two paths meet. */
  intersectsWith(other: Connection): boolean {
    const areDrawn = this.getPathPoints().length > 1 && other.getPathPoints().length > 1;
    return areDrawn && boxesMeet(this.getBoundingBox(), other.getBoundingBox());
  }
}

interface Arrowed {
  source: { nodeId: string };
  target: { nodeId: string };
  arrowStart?: boolean;
  arrowEnd?: boolean;
}

/** Whether its only head is at the source. With two heads or none it runs left to right. */
export const isReversed = (connection: Arrowed): boolean =>
  connection.arrowStart === true && connection.arrowEnd === false;

/** The ids of the node that the arrow leaves and of the one that it reaches. */
export function endsOf(connection: Arrowed): [from: string, to: string] {
  const { source, target } = connection;
  return isReversed(connection) ? [target.nodeId, source.nodeId] : [source.nodeId, target.nodeId];
}

/** Where another tool's file says that it exists, such as `DB_HOST at compose.yaml:12`. */
export const provenanceOf = ({ metadata: { foundIn, foundAt } }: Connection): string | undefined =>
  typeof foundAt !== 'string'
    ? undefined
    : typeof foundIn === 'string'
      ? `${foundIn} at ${foundAt}`
      : foundAt;

/** Without the names of its flow paths. */
export function copyConnection(connection: Omit<ConnectionJSON, 'flowPaths'>): Connection {
  const { id, type, source, target, label, runs, labelPosition, arrowStart, arrowEnd, visual, metadata } =
    connection;
  const copied = new Connection(id, type, copyData(source), copyData(target), label);
  copied.setWaypoints(connection.waypoints);
  return Object.assign(copied, copyData({ runs, labelPosition, arrowStart, arrowEnd, visual, metadata }));
}
