import type { NodeReference } from '../../grammar/ast';
import { byPlace, Diagnostics, NOWHERE, quote, type NoteCode, type Span } from '../../grammar/diagnostic';
import { LimitMeter } from '../../grammar/limits';
import { didYouMean } from '../../grammar/nearest';
import { DIRECTION_NAMES } from '../geometry/polyhedra';
import { findFace, SOLIDS } from '../geometry/solids';
import { setFormulas } from '../graphics/formulas';
import { findIcons, type PlaceOf } from '../graphics/icons';
import { Connection, isReversed } from '../model/connection';
import { Graph } from '../model/graph';
import { readNotation } from '../model/kinds';
import { relate } from '../model/kinship';
import { askForLook, readLook } from '../model/look';
import { Node } from '../model/node';
import { copyData } from '../model/plain-data';
import { Selecting } from '../model/queries/select';
import type { ConnectionPoint } from '../model/types';
import { once } from '../text/memoize';
import { addAlignments, checkAlignments } from './alignments';
import { dressConnection, dressNode, graphVisual, shapeNode } from './appearance';
import type { Config } from './config';
import { Nesting, type Tie } from './nesting';
import { applyOwnTheme } from './own-theme';
import type { Directives, ParsedConnection, ParsedEnd, ParsedGraph, ParsedNode } from './parsed';
import { CONNECTION_RULES, NODE_RULES, soundProperties } from './properties';
import { checkRules } from './rules';
import { Styles } from './styles';

export const UNTITLED = 'Untitled diagram';

const DECLARE_IT = 'Declare it, as in A[Function: name]';
/** `A -- text --> B` is a label in Mermaid, and three nodes here. */
const DECLARE_OR_LABEL = `${DECLARE_IT}; or for a label, write A -->|text| B`;

const NO_DIRECTIVES: Directives = {
  dialect: 'merfolk',
  styles: [],
  aligns: [],
  guides: [],
  rules: [],
  view: [],
  stops: [],
  notes: [],
};

/** Resolves a parsed diagram's names, styles and nesting. */
class Assembly {
  private readonly diagnostics = new Diagnostics();
  private readonly declared = new Map<string, ParsedNode>();
  private readonly standIns = new Set<Node>();
  private readonly meter: LimitMeter;
  private readonly graph: Graph;
  private readonly config: Config;

  constructor(graph: Graph, config: Config) {
    this.graph = graph;
    this.config = config;
    this.meter = new LimitMeter(config.limits);
  }

  run(parsed: ParsedGraph): void {
    const { graph, config, diagnostics } = this;
    const directives = { ...NO_DIRECTIVES, ...parsed.directives };
    if (directives.dialect === 'mermaid') graph.visual.dialect = 'mermaid';
    const declared = this.declare(parsed.nodes);
    const ties = parsed.connections.map((connection, at, all) => this.connect(connection, all.at(at + 1)));
    for (const { id, span } of directives.stops) this.resolve(id, 'target', span);
    this.addGuides(directives);
    const notes = new Diagnostics<NoteCode>();
    const aligns = addAlignments(graph, directives.aligns, diagnostics, notes);

    const styles = new Styles(directives.styles, graph.nodes, diagnostics);
    // The declared nodes come first, in their order.
    let place = 0;
    for (const node of graph.nodes.values()) this.dress(node, declared.at(place++), styles);
    parsed.connections.forEach(({ type, properties, syntax }, index) => {
      const own =
        properties && soundProperties(properties, CONNECTION_RULES, syntax?.arrow.properties, diagnostics);
      const { connection, from, to } = ties[index];
      dressConnection(connection, styles.forConnection(type), own, config);
      // A style may have changed its heads, so only now is its direction known.
      if (isReversed(connection)) ties[index] = { connection, from: to, to: from };
    });

    const nesting = new Nesting(graph, this.declared);
    nesting.applyExplicit(diagnostics);
    if (directives.dialect === 'merfolk' && config.layout.nesting) nesting.applyImplied(ties, this.standIns);
    nesting.checkDepth(config.limits);
    // After nesting, so that no member has to be taken out of its container's parents again.
    for (const { from, to } of ties) relate(from, to);

    for (const { connectionIds, ...path } of parsed.flowPaths ?? []) {
      for (const id of path.nodeSequence) this.resolve(id, 'target');
      const tagged = (): string[] =>
        ties.flatMap(({ connection }) => (connection.belongsToFlowPath(path.name) ? connection.id : []));
      graph.addFlowPath(copyData({ ...path, connectionIds: connectionIds ?? tagged() }));
    }
    const selecting = new Selecting(graph);
    // A node's own properties have had their warnings.
    const dressAgain = (node: Node): void =>
      this.dress(node, this.declared.get(node.id), styles, new Diagnostics());
    styles.applySelectors(selecting, dressAgain, diagnostics);
    styles.addLegendRows(selecting);
    graph.notes = [...directives.notes, ...notes.list()];
    const placeOf = this.places(parsed, styles);
    const breaches = checkRules(directives.rules, selecting, (connection) => placeOf(connection, 'label'));
    if (directives.rules.length > 0) graph.rules = directives.rules;
    findIcons(graph, placeOf);
    setFormulas(graph, placeOf, diagnostics);
    if (directives.theme) applyOwnTheme(graph, directives.theme, config);
    askForLook(graph, readLook(graph.metadata.look) ?? config.visual.look);
    graph.notes.push(...checkAlignments(graph, aligns));
    graph.diagnostics = [...(parsed.diagnostics ?? []), ...diagnostics.list(), ...breaches].sort(byPlace);
  }

  /** Gives the declarations that count. */
  private declare(nodes: readonly ParsedNode[]): ParsedNode[] {
    for (const node of nodes) {
      const earlier = this.declared.get(node.id);
      if (earlier && node.syntax?.isCommon) continue;
      if (earlier && !earlier.syntax?.isCommon) {
        const hint = 'This later declaration wins. To refer to the node, write its id alone';
        this.diagnostics.report(
          'duplicate-node',
          node.syntax?.span ?? NOWHERE,
          `Duplicate node ID: ${node.id}`,
          hint,
        );
      }
      this.declared.set(node.id, node);
    }
    const declared = [...this.declared.values()];
    for (const { id, type, name, geometry, description, typeWord, syntax } of declared) {
      const node = new Node(id, type, name, geometry);
      node.description = description;
      if (typeWord !== undefined) node.metadata.typeWord = typeWord;
      this.add(node, syntax?.span);
    }
    return declared;
  }

  private add(node: Node, span: Span = NOWHERE): Node {
    this.graph.addNode(node);
    this.meter.check('nodes', this.graph.nodes.size, span);
    this.meter.check('nameLength', Math.max(node.id.length, node.name.length), span);
    return node;
  }

  /** A stand-in takes the place of a node that was never declared, so that its connection is kept. It has `metadata.implicit`. */
  private resolve(id: string, role: 'source' | 'target', span: Span = NOWHERE, advice = DECLARE_IT): Node {
    const known = this.graph.nodes.get(id);
    if (known) return known;
    const node = this.add(new Node(id, 'function', id), span);
    node.metadata.implicit = true;
    this.standIns.add(node);
    const hint = (): string => didYouMean(id, this.declared.keys()) ?? advice;
    this.diagnostics.report(
      'undeclared-node',
      span,
      `Connection references unknown ${role} node: ${id}`,
      hint,
    );
    return node;
  }

  private end({ id, geometry }: Node, { faceId }: ParsedEnd, written?: NodeReference): ConnectionPoint {
    if (faceId === undefined) return { nodeId: id, anchor: undefined };
    const solid = SOLIDS[geometry];
    if (findFace(solid, faceId) < 0) {
      const names = [...new Set([...DIRECTION_NAMES.keys(), ...solid.faces.map((face) => face.id)])];
      const hint = (): string => didYouMean(faceId, names) ?? `A ${geometry} has ${names.join(', ')}`;
      this.diagnostics.report(
        'unknown-face',
        written?.face?.span ?? NOWHERE,
        `${quote(id)} has no face ${quote(faceId)}`,
        hint,
      );
    }
    return { nodeId: id, faceId, anchor: undefined };
  }

  private connect(parsed: ParsedConnection, next?: ParsedConnection): Tie {
    const { id, type, label, syntax } = parsed;
    const left = this.resolve(parsed.source.nodeId, 'source', syntax?.source.span);
    const source = this.end(left, parsed.source, syntax?.source);
    const mayBeLabel = syntax && !parsed.arrowEnd && syntax.target === next?.syntax?.source;
    const advice = mayBeLabel ? DECLARE_OR_LABEL : DECLARE_IT;
    const right = this.resolve(parsed.target.nodeId, 'target', syntax?.target.span, advice);
    const connection = new Connection(
      id,
      type,
      source,
      this.end(right, parsed.target, syntax?.target),
      label,
    );
    connection.arrowStart = parsed.arrowStart ?? connection.arrowStart;
    connection.arrowEnd = parsed.arrowEnd ?? connection.arrowEnd;
    if (parsed.runs) connection.runs = copyData(parsed.runs);
    if (parsed.flowPaths) connection.flowPaths = [...parsed.flowPaths];
    this.graph.connections.set(id, connection);
    return { connection, from: left, to: right };
  }

  private addGuides({ guides }: Directives): void {
    const { metadata } = this.graph;
    if (guides.length > 0) {
      metadata.guides = guides.map(({ source, target }) => ({
        source: this.resolve(source.id, 'source', source.span).id,
        target: this.resolve(target.id, 'target', target.span).id,
      }));
    }
  }

  /** Where the text says what a node, a connection or a step shows. */
  private places({ connections, directives }: ParsedGraph, styles: Styles): PlaceOf {
    const arrows = once(() => new Map(connections.map(({ id, syntax }) => [id, syntax?.arrow.span])));
    return (owner, key) => {
      if (owner instanceof Connection) return arrows().get(owner.id) ?? NOWHERE;
      if (!(owner instanceof Node)) return directives?.guardSpans?.get(owner.value) ?? NOWHERE;
      const syntax = this.declared.get(owner.id)?.syntax;
      const own = syntax?.properties.findLast((property) => property.key === key)?.span;
      const styled = key === 'icon' ? styles.iconSpans.get(owner.metadata.icon) : undefined;
      return own ?? styled ?? syntax?.span ?? NOWHERE;
    };
  }

  private dress(
    node: Node,
    declared: ParsedNode | undefined,
    styles: Styles,
    diagnostics = this.diagnostics,
  ): void {
    const { properties, syntax } = declared ?? {};
    const own = properties && soundProperties(properties, NODE_RULES, syntax?.properties, diagnostics);
    dressNode(node, styles.forNode(node), own, this.config);
    shapeNode(node, declared ?? {}, this.config);
    if (node.metadata.model === undefined) return;
    const written = syntax?.properties.findLast(({ key }) => key === 'model');
    node.modelSpan = written?.span ?? styles.modelSpans.get(node.metadata.model);
  }
}

/** A whole graph, not yet placed. Throws only past a limit. */
export function assemble(parsed: ParsedGraph, config: Config): Graph {
  const graph = new Graph('graph_0', parsed.title ?? UNTITLED, parsed.description);
  graph.metadata = copyData(parsed.metadata ?? {});
  graph.notation = readNotation(graph.metadata);
  graph.visual = graphVisual(config);
  new Assembly(graph, config).run(parsed);
  return graph;
}
