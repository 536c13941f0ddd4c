import type { Chain, FlowPathDeclaration, Header, NodeReference, Statement, Word } from '../ast';
import { Looks } from '../common/looks';
import { namesIn } from '../common/text';
import { Diagnostics, quote, type Span } from '../diagnostic';
import type { LimitMeter } from '../limits';
import type { FlowDirection } from '../vocabulary';
import { arrowOf, Links } from './links';
import { Nodes } from './nodes';
import { Subgraphs, type OpenSubgraph } from './subgraphs';
import type { ChainLine, CommandLine, FlowPathLine, LineSyntax, Mention } from './syntax';

const DIRECTIONS = new Map(Object.entries({ TD: 'TB', BR: 'TB', V: 'TB', '^': 'BT', '>': 'LR', '<': 'RL' }));
/** The id that Mermaid makes up for a link that has none. */
const MADE_UP_LINK_ID = /^L_.+_\d+$/;

const referTo = ({ id, span }: Mention): NodeReference => ({ id, span });

/** Applies Mermaid's rules to a flowchart's statements, and gives them as the AST that Merfolk has. */
export class Flowchart {
  readonly diagnostics = new Diagnostics();
  readonly references: Word[] = [];
  private readonly links = new Links();
  private readonly subgraphs = new Subgraphs();
  private readonly looks = new Looks();
  private readonly headers = new Map<string, Header>();
  private readonly routes: (Chain | FlowPathDeclaration)[] = [];
  private readonly nodes: Nodes;
  private readonly meter: LimitMeter;

  constructor(meter: LimitMeter) {
    this.nodes = new Nodes(meter);
    this.meter = meter;
  }

  /** The first value given for a key stays. */
  setHeader(key: string, value: string | undefined, span: Span): void {
    if (value && !this.headers.has(key)) this.headers.set(key, { kind: 'header', key, value, span });
  }

  add(line: LineSyntax, span: Span): void {
    switch (line.kind) {
      case 'chain':
        return this.addChain(line, span);
      case 'flowpath':
        return this.addFlowPath(line, span);
      case 'subgraph': {
        const { id, title } = this.subgraphs.begin(line, span);
        this.meter.check('nestingDepth', this.subgraphs.depth - 1, span);
        if (id === undefined) return;
        this.references.push({ text: id, span });
        return this.nodes.addSubgraph(id, title, span);
      }
      case 'end':
        if (this.subgraphs.innermost) return this.endSubgraph(this.subgraphs.innermost);
        return this.diagnostics.report('syntax', span, 'This "end" has no subgraph', 'Remove it');
      case 'header':
      case 'direction': {
        const written = line.value?.toUpperCase();
        const direction = (DIRECTIONS.get(written ?? '') ?? written) as FlowDirection | undefined;
        const { innermost } = this.subgraphs;
        if (!innermost) return this.setHeader('direction', direction, span);
        innermost.direction = direction ?? innermost.direction;
        return;
      }
      case 'accTitle':
      case 'accDescr': {
        const text = line.value?.replace(/\s+/g, ' ').trim();
        return this.setHeader(line.kind === 'accTitle' ? 'title' : 'description', text, span);
      }
      default:
        return this.addCommand(line, span);
    }
  }

  /** A comment of tags belongs to the links on its own line or on the line above. */
  addTags(tags: readonly string[], span: Span): void {
    const last = this.routes.at(-1);
    if (last?.kind !== 'chain' || span.line > last.span.endLine + 1) return;
    for (const text of tags) last.tags.push({ text, span });
  }

  finish(): Statement[] {
    for (let open; (open = this.subgraphs.innermost);) {
      this.diagnostics.report(
        'syntax',
        open.span,
        'This subgraph has no "end"',
        'Add "end" after its last line',
      );
      this.endSubgraph(open);
    }
    this.separateNamesakes();
    this.links.finish(this.looks, this.diagnostics);
    const nodes = this.nodes.declarations(this.looks, this.subgraphs.containers);
    return [...this.headers.values(), ...nodes, ...this.routes];
  }

  /** Mermaid refuses a node inside a subgraph with its id. Links and styles go to the node. */
  private separateNamesakes(): void {
    const renamed = new Map<string, string>();
    for (const [id, { span }] of this.subgraphs.namesakes) {
      const newId = this.nodes.separate(id, span);
      renamed.set(id, newId);
      const message = `${quote(id)} is also the id of a subgraph around it, which becomes ${quote(newId)}`;
      this.diagnostics.report('duplicate-node', span, message, 'Give one of them another id');
    }
    this.subgraphs.separate(renamed);
  }

  private mention(mention: Mention): void {
    this.nodes.mention(mention);
    this.subgraphs.mention(mention.id);
  }

  /** `e1@{ animate: true }` is about a link, and makes no node. */
  private isAboutLink({ id, data, shaped }: Mention): boolean {
    if (this.nodes.has(id) || shaped) return false;
    return (
      this.links.has(id) || (data !== undefined && MADE_UP_LINK_ID.test(id) && !/shape|label/.test(data))
    );
  }

  private addChain({ groups, links, tags }: ChainLine, span: Span): void {
    for (const group of groups) {
      for (const mention of group) {
        if (links.length > 0 || !this.isAboutLink(mention)) this.mention(mention);
        if (links.length === 0) this.references.push({ text: mention.id, span: mention.span });
        const standsAlone = links.length === 0 && mention.classes.length === 0 && mention.data === undefined;
        if (standsAlone || mention.shaped || (mention.data && /\b(?:shape|label)\b/.test(mention.data)))
          this.subgraphs.declare(mention.id, mention.span);
        for (const names of mention.classes) this.looks.assign([mention.id], names);
      }
    }
    if (links.length === 0) return;
    const arrows = links.map((link) => arrowOf(link, this.diagnostics));
    arrows.forEach((arrow, i) => this.links.add(arrow, links[i].id, groups[i].length, groups[i + 1].length));
    this.addRoute({ kind: 'chain', groups: groups.map((group) => group.map(referTo)), arrows, tags, span });
  }

  /** Mermaid does not see these lines, so they neither nest a node nor count as links. */
  private addFlowPath({ name, link, route, description }: FlowPathLine, span: Span): void {
    const isInvisible = [link, ...route.links].some((hop) => hop?.form.stroke === 'invisible');
    if (route.links.length === 0 || isInvisible || route.groups.some((group) => group.length > 1)) {
      const hint = 'Write it as: flowpath "name" : A --> B --> C';
      return this.diagnostics.report(
        'syntax',
        span,
        'A flow path is one line of nodes joined by arrows',
        hint,
      );
    }
    const stops = route.groups.flat();
    for (const stop of stops) if (stop.shaped ?? stop.data) this.nodes.mention(stop);
    const arrows = route.links.map((own) =>
      arrowOf(link ? { ...link, text: own.text } : own, this.diagnostics),
    );
    this.addRoute({ kind: 'flowpath', name, stops: stops.map(referTo), arrows, description, span });
  }

  private addRoute(route: Chain | FlowPathDeclaration): void {
    this.meter.count(route);
    this.routes.push(route);
  }

  private endSubgraph(subgraph: OpenSubgraph): void {
    const id = this.subgraphs.end(subgraph);
    this.nodes.addSubgraph(id, subgraph.title, subgraph.span, subgraph.direction);
    for (const names of subgraph.classes) this.looks.assign([id], names);
  }

  private addCommand(line: CommandLine, span: Span): void {
    const { kind, names, list, rest } = line;
    this.meter.check(kind === 'linkStyle' ? 'connections' : 'nodes', names.length, span);
    if (kind !== 'classDef' && kind !== 'linkStyle')
      for (const word of namesIn(list.text, list.span)) this.references.push(word);
    if (kind === 'click') return this.nodes.click(line);
    if (kind === 'linkStyle') return this.links.style(line);
    if (kind === 'class') return this.looks.assign(names, rest.text);
    if (kind === 'classDef') return this.looks.define(names, rest);
    // A comma may be part of an id.
    const named = this.nodes.has(names.join()) ? [names.join()] : names;
    const ids = named.filter((id) => this.nodes.has(id) || !this.links.has(id));
    // As in Mermaid, styling a node is enough to make it.
    for (const id of ids) this.nodes.mention({ id, span });
    this.looks.style(ids, rest);
  }
}
