import type { Chain, Header, NodeDeclaration } from '../../grammar/ast';
import { byPlace, Diagnostics } from '../../grammar/diagnostic';
import { parseDiagram } from '../../grammar/index';
import { LimitMeter, type Limits } from '../../grammar/limits';
import { KINDS } from '../model/kinds';
import { setOwn } from '../model/plain-data';
import { ConnectionList, recordOf } from './connection-list';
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

/** `text` has been through `cleanText`. Throws only past a limit. */
export function parse(text: string, limits: Limits): ParsedGraph {
  const meter = new LimitMeter(limits);
  const written = parseDiagram(text, meter);
  const notes = nearMisses(written);
  const { dialect, statements, diagnostics: syntaxErrors } = asItsKind(written);
  const paths = statements.filter((statement) => statement.kind === 'flowpath');
  const stops = paths.flatMap((path) => (path.listed ? path.stops : []));
  const directives: Directives = {
    dialect,
    styles: [],
    aligns: [],
    guides: [],
    stops,
    notes,
    theme: written.theme,
  };
  const list = new ConnectionList(paths, meter);
  const graph: ParsedGraph = { nodes: [], connections: [], flowPaths: [], metadata: {}, directives };

  const kind = declaredKind(statements);
  const steps = kind && KINDS[kind].hasTimeline ? new StepList(list.connections) : undefined;

  for (const statement of statements) {
    if (steps?.take(statement)) continue;
    if (statement.kind === 'node') graph.nodes.push(parsedNode(statement));
    else if (statement.kind === 'chain') readChain(statement, list, directives);
    else if (statement.kind === 'flowpath') list.addHops(statement);
    else if (statement.kind === 'header') readHeader(graph, statement);
    else if (statement.kind === 'align') directives.aligns.push(statement);
    else directives.styles.push(statement);
  }

  const diagnostics = new Diagnostics();
  graph.connections = list.finish();
  if (steps) graph.metadata.timeline = steps.timeline(graph, diagnostics);
  if (steps) directives.guardSpans = steps.guardSpans;
  graph.flowPaths = collectFlowPaths(paths, list, graph.connections, diagnostics);
  graph.diagnostics = [...syntaxErrors, ...diagnostics.list()].sort(byPlace);
  return graph;
}
