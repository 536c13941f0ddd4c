import type { Chain, Diagram, Header, NodeDeclaration, Statement } from '../../grammar/ast';
import { byPlace, Diagnostics, type Diagnostic, type Note } from '../../grammar/diagnostic';
import { parseDiagram } from '../../grammar/index';
import type { LimitMeter } from '../../grammar/limits';
import { KINDS } from '../model/kinds';
import { setOwn } from '../model/plain-data';
import { ConnectionList, recordOf } from './connection-list';
import { checkMentions, dialectOf, joinDialects, type Declared } from './dialects';
import { collectFlowPaths } from './flow-paths';
import { asItsKind, declaredKind } from './kind-header';
import { nearMisses } from './near-misses';
import type { Directives, ParsedGraph, ParsedNode } from './parsed';
import { StepList } from './step-list';

function parsedNode(syntax: NodeDeclaration): ParsedNode {
  const { id, type, name, geometry, container, shape, rows, direction, paint, typeWord, standsFree } = syntax;
  const drawn = shape && { shape, rows, direction, paint };
  const properties = recordOf(syntax.properties);
  const description = typeof properties?.description === 'string' ? properties.description : undefined;
  return {
    id,
    type,
    name,
    geometry,
    ...drawn,
    description,
    properties,
    container: container?.text,
    ...(typeWord !== undefined && { typeWord }),
    ...(syntax.object && { object: syntax.object }),
    ...(syntax.runs && { runs: syntax.runs }),
    ...(standsFree && { standsFree }),
    syntax,
  };
}

function readHeader(graph: ParsedGraph, { key, value }: Header): void {
  if (key === 'title' || key === 'description') graph[key] = value || undefined;
  else setOwn(graph.metadata, key, value);
}

function readChain({ groups, arrows, tags }: Chain, list: ConnectionList, directives: Directives): void {
  const names = tags.length === 0 ? undefined : [...new Set(tags.map((tag) => tag.text))];
  arrows.forEach((shared, i) => {
    let pair = 0;
    for (const source of groups[i]) {
      for (const target of groups[i + 1]) {
        const own = shared.pairProperties?.get(pair++);
        const arrow = own ? { ...shared, properties: (shared.properties ?? []).concat(own) } : shared;
        if (arrow.type === 'guide') directives.guides.push({ source, arrow, target });
        else list.add({ source, arrow, target }, names);
      }
    }
  });
}

/** One diagram's statements, as its kind reads them. Several importers may share it, so nothing changes it. */
export interface Unit extends Diagram {
  notes: Note[];
}

/** A diagram with what it imports: runs of statements, in the order that they would have in one text. */
export interface Linked {
  own: Unit;
  runs: { unit: Unit; statements: readonly Statement[] }[];
  /** About the imports themselves. */
  diagnostics: Diagnostic[];
}

/** `text` has been through `cleanText`. Throws only past a limit. */
export function readUnit(text: string, meter: LimitMeter): Unit {
  const written = parseDiagram(text, meter);
  const notes = nearMisses(written).concat(written.notes ?? []);
  return { ...asItsKind(written), notes };
}

/** Throws only past a limit. */
export function collect({ own, runs, diagnostics: importErrors }: Linked, meter: LimitMeter): ParsedGraph {
  const units = [...new Set(runs.map(({ unit }) => unit))];
  const paths = runs.flatMap(({ unit, statements }) =>
    statements
      .filter((each) => each.kind === 'flowpath' || each.kind === 'scenario')
      .map((path) => ({ path, unit })),
  );
  const stops = paths.flatMap(({ path }) =>
    path.kind === 'scenario'
      ? path.steps.flatMap(({ from, to }) => [from, to])
      : path.listed
        ? path.stops
        : [],
  );
  const directives: Directives = {
    dialect: dialectOf(own, units),
    styles: [],
    aligns: [],
    guides: [],
    rules: [],
    view: [],
    hasImports: runs.length > 1,
    stops,
    notes: units.flatMap(({ notes }) => notes),
    theme: own.theme,
  };
  const list = new ConnectionList(
    paths.flatMap(({ path }) => (path.kind === 'flowpath' ? path : [])),
    meter,
  );
  const graph: ParsedGraph = { nodes: [], connections: [], flowPaths: [], metadata: {}, directives };

  const kind = declaredKind(own.statements);
  const steps = kind && KINDS[kind].hasTimeline ? new StepList(list.connections) : undefined;
  const nodes: Declared[] = [];

  for (const { unit, statements } of runs) {
    list.unit = unit;
    for (const statement of statements) {
      if (statement.kind === 'node') nodes.push({ node: parsedNode(statement), unit });
      else if (statement.kind === 'chain') readChain(statement, list, directives);
      else if (statement.kind === 'flowpath') list.addHops(statement);
      else if (statement.kind === 'align') directives.aligns.push(statement);
      else if (statement.kind === 'forbid') directives.rules.push(statement);
      else if ('targets' in statement) directives.styles.push(statement);
      else if (unit !== own || steps?.take(statement)) continue;
      else if (statement.kind === 'header') readHeader(graph, statement);
      else if (statement.kind === 'color' || 'selectors' in statement) directives.view.push(statement);
    }
  }

  const diagnostics = new Diagnostics();
  graph.nodes = units.length > 1 ? joinDialects(nodes, directives.dialect) : nodes.map(({ node }) => node);
  if (units.length > 1) checkMentions(nodes, own, diagnostics);
  graph.connections = list.finish();
  if (steps) graph.metadata.timeline = steps.timeline(graph, diagnostics);
  if (steps) directives.guardSpans = steps.guardSpans;
  graph.flowPaths = collectFlowPaths(paths, list, graph.connections, diagnostics);
  const syntaxErrors = units.flatMap((unit) => unit.diagnostics);
  graph.diagnostics = [...syntaxErrors, ...importErrors, ...diagnostics.list()].sort(byPlace);
  return graph;
}
