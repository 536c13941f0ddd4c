import type { FlowPathDeclaration, NodeReference, Property } from '../../grammar/ast';
import type { LimitMeter } from '../../grammar/limits';
import type { ConnectionType } from '../../grammar/vocabulary';
import type { Metadata } from '../model/types';
import type { LinkSyntax, ParsedConnection, ParsedEnd } from './parsed';
import { readHeads } from './properties';

export const recordOf = (properties: readonly Property[] = []): Metadata | undefined =>
  properties.length === 0 ? undefined : Object.fromEntries(properties.map(({ key, value }) => [key, value]));

const endOf = ({ id, face }: NodeReference): ParsedEnd =>
  face ? { nodeId: id, faceId: face.text } : { nodeId: id };

/** The two connections that a hop might use: the first one written, else the one that a flow path made. */
interface Candidates {
  written?: ParsedConnection;
  made?: ParsedConnection;
}

/** A diagram's connections in the order of its text, those that flow paths create included. */
export class ConnectionList {
  /** Also those that a later one takes the place of, which never get an id. */
  readonly connections: ParsedConnection[] = [];
  /** The diagram whose statements are being added. */
  unit?: object;
  private readonly units: (object | undefined)[] = [];
  private readonly hops = new Map<string, Map<string, Candidates>>();
  private readonly superseded = new Set<ParsedConnection>();
  private readonly meter: LimitMeter;

  constructor(flowPaths: readonly FlowPathDeclaration[], meter: LimitMeter) {
    this.meter = meter;
    for (const { stops } of flowPaths) {
      for (let i = 1; i < stops.length; i++) {
        const onward = this.hops.get(stops[i - 1].id) ?? new Map<string, Candidates>();
        this.hops.set(stops[i - 1].id, onward.set(stops[i].id, {}));
      }
    }
  }

  add(syntax: LinkSyntax, tags?: readonly string[]): void {
    const hop = this.hops.get(syntax.source.id)?.get(syntax.target.id);
    if (hop?.made) this.superseded.add(hop.made);
    const connection = this.create(syntax);
    if (tags) connection.flowPaths = [...tags];
    if (hop) hop.written ??= connection;
  }

  addHops({ stops, arrows, listed }: FlowPathDeclaration): void {
    if (listed) return;
    arrows.forEach((arrow, i) => {
      const hop = this.hops.get(stops[i].id)?.get(stops[i + 1].id);
      if (hop && !hop.written) hop.made ??= this.create({ source: stops[i], arrow, target: stops[i + 1] });
    });
  }

  /** The connection that a declared flow path takes from one stop to the next. */
  between(source: string, target: string): ParsedConnection {
    const hop = this.hops.get(source)?.get(target);
    return (hop?.written ?? hop?.made) as ParsedConnection;
  }

  /** Ids are given last, because a connection further down takes the place of one that a hop made. */
  finish(): ParsedConnection[] {
    const kept = this.connections.filter((connection) => !this.superseded.has(connection));
    kept.forEach((connection, index) => (connection.id = `conn_${index}`));
    return kept;
  }

  /** Those that one diagram writes, which are the ones that its `{connections: […]}` counts. */
  writtenIn(unit: object): ParsedConnection[] {
    return this.connections.filter((each, at) => this.units[at] === unit && !this.superseded.has(each));
  }

  private create(syntax: LinkSyntax): ParsedConnection {
    const { source, arrow, target } = syntax;
    const properties = recordOf(arrow.properties);
    const heads = readHeads(properties?.heads);
    const connection: ParsedConnection = {
      id: '',
      type: arrow.type as ConnectionType,
      source: endOf(source),
      target: endOf(target),
      label: arrow.label,
      arrowStart: heads?.arrowStart ?? arrow.headAtStart,
      arrowEnd: heads?.arrowEnd ?? arrow.headAtEnd,
      properties,
      flowPaths: undefined,
      syntax,
    };
    if (arrow.runs) connection.runs = arrow.runs;
    this.units.push(this.unit);
    this.meter.check('connections', this.connections.push(connection) - this.superseded.size, arrow.span);
    return connection;
  }
}
