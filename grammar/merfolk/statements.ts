import { tokenMatcher, type IToken } from 'chevrotain';
import type {
  Arrow,
  NodeDeclaration,
  NodeReference,
  Property,
  Rule,
  Selection,
  Selector,
  Statement,
  Word,
} from '../ast';
import { quote, type Diagnostics, type Span } from '../diagnostic';
import { keepRuns } from '../labels/label';
import type { Locator } from '../locator';
import { objectOfWord } from '../objects';
import { scanSelector } from '../selectors';
import { typeOfWord } from '../vocabulary';
import type { Body } from './body';
import { adviceOn, misreadHeader } from './explain';
import { markedUp } from './labels';
import type { NodeSyntax, PairSyntax, RouteSyntax, StatementSyntax } from './parser';
import { maybeQuoted } from './scan';
import { Name, Title } from './tokens';
import { isTypographic, labelsOf, meaningOf, textOf, valueOf } from './values';

type Of<Kind extends StatementSyntax['kind']> = Extract<StatementSyntax, { kind: Kind }>;

const PATH_ARROW = /^<?(?:\*-{2,}>?|-\.+->?|-{2,}>?|={2,}>?|\.{2,}>|[—–]>|→)$/;
const JUNCTION = { type: 'junction', geometry: 'cube' } as const;

/** Gives the sorted tokens of a statement their meaning. */
export class StatementReader {
  private readonly locator: Locator;
  private readonly diagnostics: Diagnostics;
  private found: Statement[] = [];
  private isRefused = false;

  constructor(locator: Locator, diagnostics: Diagnostics) {
    this.locator = locator;
    this.diagnostics = diagnostics;
  }

  spanOf(first: IToken, last = first): Span {
    return this.locator.span(first.startOffset, last.startOffset + last.image.length);
  }

  /** The statement, after the nodes that it declares. Nothing, if it fits the grammar but has no meaning. */
  read(syntax: Exclude<StatementSyntax, Of<'steps' | 'stepsEnd'>>, span: Span): Statement[] {
    this.found = [];
    this.isRefused = false;
    if (syntax.kind === 'chain') this.chain(syntax, span);
    else if (syntax.kind === 'header') this.header(syntax, span);
    else if (syntax.kind === 'junction') this.declare(syntax.node, JUNCTION);
    else if (syntax.kind === 'flowpath') this.flowPath(syntax, span);
    else if (syntax.kind === 'style') this.style(syntax, span);
    else if (syntax.kind === 'import')
      this.found.push({ kind: 'import', path: this.word(syntax.path), span });
    else if (syntax.kind === 'color') this.found.push({ kind: 'color', key: this.word(syntax.key), span });
    else if (syntax.kind === 'select') this.select(syntax, span);
    else if (syntax.kind === 'forbid') this.rule(syntax, span);
    else this.align(syntax, span);
    return this.isRefused ? [] : this.found;
  }

  private refuse(span: Span, message: string, hint: string): void {
    if (!this.isRefused) this.diagnostics.report('syntax', span, message, hint);
    this.isRefused = true;
  }

  word(token: IToken, text = textOf(token)): Word {
    return { text, span: this.spanOf(token) };
  }

  private properties(pairs: PairSyntax[] = []): Property[] {
    return pairs.map(({ key, value }) => {
      const span = this.spanOf(key, 'end' in value ? value.end : value);
      const property: Property = { key: textOf(key), value: valueOf(value), span };
      const labels = labelsOf(value);
      if (labels) property.labels = labels;
      return property;
    });
  }

  private header({ key, value }: Of<'header'>, span: Span): void {
    const misread = value && key.tokenType !== Title ? misreadHeader(key, value) : undefined;
    if (misread) return this.refuse(span, misread.message, misread.hint);
    const name = key.tokenType === Title ? 'title' : textOf(key);
    const label = value && markedUp(value.image);
    const text = value ? textOf(value) : '';
    this.found.push({ kind: 'header', key: name, value: text, ...(label !== undefined && { label }), span });
  }

  private style({ keyword, targets, pairs }: Of<'style'>, span: Span): void {
    const kind = keyword.image === 'style' ? 'style' : 'relstyle';
    this.found.push({
      kind,
      targets: this.selectors(targets),
      properties: this.properties(pairs),
      span,
    });
  }

  private selectors(tokens: IToken[] = []): Selector[] {
    return tokens.map((token): Selector => {
      const { image, startOffset: at } = token;
      if (tokenMatcher(token, Name)) return { kind: 'name', ...this.word(token) };
      return scanSelector(image, 0, (start, end) => this.locator.span(at + start, at + end))!.selector;
    });
  }

  private select({ keyword, selectors: written, as }: Of<'select'>, span: Span): void {
    const [kind, selectors] = [keyword.image as Selection['kind'], this.selectors(written)];
    if (as && (kind !== 'show' || selectors.length > 1 || selectors[0].kind !== 'flow'))
      this.refuse(span, 'Only one flow path is shown as a sequence', 'Write show flow "Name" as sequence');
    this.found.push({ kind, selectors, ...(as && { isSequence: true }), span });
  }

  private rule({ form, arrow, reason, ...ends }: Of<'forbid'>, span: Span): void {
    if (arrow && arrow.image !== '-->')
      this.refuse(
        this.spanOf(arrow),
        'A rule takes only the arrow -->',
        'It stands for every type of connection',
      );
    if (ends.unless && form.image === 'link')
      this.refuse(span, 'A link passes no node that could excuse it', 'Write forbid path A --> B unless C');
    const [from, to, unless] = [ends.from, ends.to, ends.unless].map((tokens) => this.selectors(tokens));
    const kind = form.image as Rule['form'];
    this.found.push({ kind: 'forbid', form: kind, from, to, unless, reason: reason && textOf(reason), span });
  }

  private align({ words: [mode, ...ids] }: Of<'align'>, span: Span): void {
    if ((mode.image === 'row' || mode.image === 'column') && ids.length > 0) {
      this.found.push({ kind: 'align', mode: mode.image, nodes: ids.map((id) => this.word(id)), span });
    } else this.refuse(span, 'align needs "row" or "column", then the nodes', 'Write it as: align row A B');
  }

  private declare(node: NodeSyntax, fixed?: typeof JUNCTION): NodeDeclaration {
    const body = node.body?.payload as Body | undefined;
    const span = this.spanOf((node.id ?? node.body) as IToken, node.body);
    const id = node.id ? textOf(node.id) : body?.name;
    if (id === undefined)
      this.refuse(span, 'This node has neither an id nor a name', 'Write it as: A[Function: name]');
    if (node.body?.image.startsWith('<!--'))
      this.refuse(span, 'A diagram takes no HTML comment', 'Start a comment with %%');
    const named = body?.typeWord === undefined ? undefined : typeOfWord(body.typeWord);
    const { type, geometry } = fixed ?? (body as Body).bracket;
    const { container } = node;
    const declaration: NodeDeclaration = {
      kind: 'node',
      id: id ?? '',
      name: body?.name ?? id ?? '',
      type: named ?? type,
      geometry: named === 'boundary' ? 'cube' : geometry,
      typeWord: named ? undefined : body?.typeWord,
      properties: this.properties(node.pairs),
      span,
    };
    const label = body && markedUp(body.written);
    if (label !== undefined) declaration.name = keepRuns(declaration, 'name', label);
    // `Function` is a type of its own, and keeps its solid.
    const object = named && named !== 'function' && named !== 'person' && objectOfWord(body?.typeWord);
    if (object) declaration.object = object;
    const holder = container?.payload ? (container.payload as Body).name : container && textOf(container);
    if (container && holder === undefined) declaration.standsFree = true;
    else if (container) declaration.container = this.word(container, holder);
    this.found.push(declaration);
    return declaration;
  }

  private reference(node: NodeSyntax): NodeReference {
    const { text: id, span } = node.body ? asWord(this.declare(node)) : this.word(node.id as IToken);
    return { id, face: node.face && this.word(node.face, node.face.image.slice(1)), span };
  }

  private arrow(token: IToken, image: string): Arrow {
    const span = this.spanOf(token);
    if (isTypographic(image)) {
      const hint = 'An editor probably replaced it: write -->';
      this.diagnostics.report('typographic-arrow', span, `${quote(image)} is read as -->`, hint);
    }
    const { type, headAtStart, headAtEnd } = meaningOf(image);
    return { type, headAtStart, headAtEnd, label: undefined, span };
  }

  private arrows(route: RouteSyntax): Arrow[] {
    return route.arrows.map(({ arrow: token, label }) => {
      const arrow = this.arrow(token, token.image);
      const written = label?.image.slice(1, -1).trim();
      if (written !== undefined)
        arrow.label = keepRuns(arrow, 'label', markedUp(written) ?? maybeQuoted(written));
      return arrow;
    });
  }

  private chain({ route, tags, pairs }: Of<'chain'>, span: Span): void {
    const groups = route.groups.map((group) => group.map((node) => this.reference(node)));
    const arrows = this.arrows(route);
    const last = arrows.at(-1);
    if (!last) return this.checkDeclarations(route, tags.length > 0 || pairs !== undefined, span);
    if (route.label && last.label !== undefined) {
      this.refuse(
        this.spanOf(route.label),
        'This connection has two labels',
        'Keep the one in pipes or the one after the colon',
      );
    }
    if (route.label) last.label = keepRuns(last, 'label', markedUp(route.label.image) ?? textOf(route.label));
    const properties = pairs && this.properties(pairs);
    if (properties) for (const arrow of arrows) arrow.properties = properties;
    const words = tags.map((tag) => this.word(tag, maybeQuoted(tag.image.slice(1))));
    this.found.push({ kind: 'chain', groups, arrows, tags: words, span });
  }

  /** A statement without an arrow may only declare. */
  private checkDeclarations({ groups: [nodes], label }: RouteSyntax, hasExtras: boolean, span: Span): void {
    const bare = nodes.find((node) => !node.body)?.id;
    if (bare) {
      const id = bare.image.length > 40 ? 'A' : bare.image;
      const hint = hasExtras
        ? `To set properties, write: style ${id} {…}`
        : (adviceOn(id) ?? `Write ${id}[Function: name] or ${id} --> ${id === 'B' ? 'C' : 'B'}`);
      this.refuse(span, `${quote(textOf(bare))} is neither declared nor connected here`, hint);
    } else if (label || hasExtras || nodes.some((node) => node.face)) {
      this.refuse(
        span,
        'Only a connection takes a label, a tag or a face',
        'To describe a node, add {description: "…"}',
      );
    }
  }

  private flowPath({ name, pathArrow, route, pairs }: Of<'flowpath'>, span: Span): void {
    const stops = route.groups.map((group) => this.reference(group[0]));
    let arrows = this.arrows(route);
    const [listed, ...others] = this.properties(pairs);
    if (others.length > 0 || (listed && listed.key !== 'connections')) {
      this.refuse(span, 'A flow path takes one property, its connections', 'Write {connections: [0, 2]}');
    }
    if (
      (arrows.length === 0 && !listed) ||
      route.groups.some((group) => group.length > 1) ||
      arrows.some(isGuide)
    ) {
      this.refuse(
        span,
        'A flow path is one line of nodes joined by arrows',
        'Write flowpath "name" : A --> B, or tag branches with #name',
      );
    }
    if (pathArrow) {
      const image = pathArrow.image.slice(1, -1).trim();
      if (!PATH_ARROW.test(image))
        this.refuse(this.spanOf(pathArrow), `${quote(image)} is not an arrow`, 'Write one such as (-.->)');
      const shared = this.arrow(pathArrow, image);
      arrows = arrows.map(({ label, runs, span }) => ({ ...shared, label, ...(runs && { runs }), span }));
    }
    const description = route.label && textOf(route.label);
    this.found.push({ kind: 'flowpath', name: this.word(name), stops, arrows, description, listed, span });
  }
}

const asWord = ({ id, span }: NodeDeclaration): Word => ({ text: id, span });
const isGuide = (arrow: Arrow): boolean => arrow.type === 'guide';
