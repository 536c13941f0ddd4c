import type {
  Header,
  Import,
  NodeDeclaration,
  ScenarioStep,
  Selector,
  Statement,
  Word,
} from '../../grammar/ast';
import { cameraWishOf } from '../../grammar/camera';
import { DiagramError, LimitMeter } from '../../grammar/limits';
import { stringEnd } from '../../grammar/merfolk/scan';
import { BRACKETS } from '../../grammar/vocabulary';
import { recordOf } from '../compiler/connection-list';
import { isMention } from '../compiler/dialects';
import { readText } from '../document/read-text';
import type { Graph } from '../model/graph';
import type { Passage } from './passage';
import type { Range } from './text';

export interface Named {
  kind: 'node' | 'path';
  /** A node's id, or a flow path's name. */
  name: string;
}

/** A place where a node or a flow path is named. Its offsets are inner ones. */
export interface Occurrence extends Range, Named {
  /**
   * `word` is the name itself, perhaps in quotes. `brackets` hold it, as in `[Function: load]` and `in <Yard>`.
   * `indirect` does not spell it: `in` may give a container's name in place of its id.
   */
  form: 'word' | 'brackets' | 'indirect';
  /** It is spelt as in Merfolk, also behind Mermaid's `%%`. */
  isMerfolk: boolean;
  /** For a declaration: all of it. */
  declaration?: Range;
  /** A declaration that says nothing, as Mermaid makes of a node's first mention. */
  isBare?: boolean;
  /** It makes nothing, so it counts only if the model has that name. `style Store` may mean a type. */
  isLoose?: boolean;
  /** After `in`: the node that is put there. */
  member?: string;
  /** Of a scenario's declaration. */
  steps?: ScenarioStep[];
}

/** What a diagram's text names, whatever model it is part of. */
export interface Mentions {
  names: Occurrence[];
  imports: Import[];
  /** Of `around X`, the X. */
  selectors: Selector[];
}

export const NO_MENTIONS: Mentions = { names: [], imports: [], selectors: [] };

export const isIn = (graph: Graph, { kind, name }: Named): boolean =>
  kind === 'node' ? graph.nodes.has(name) : graph.getFlowPathByName(name) !== undefined;

export const describes = ({ declaration, isBare }: Occurrence): boolean => !!declaration && !isBare;

const WORD_CHARACTER = /[\p{L}\p{N}_]/u;

function findWord(text: string, word: string, { start, end }: Range): Range | undefined {
  const part = text.slice(start, end);
  for (let at = part.indexOf(word); at >= 0 && word !== ''; at = part.indexOf(word, at + 1)) {
    const isWhole = !WORD_CHARACTER.test(part.charAt(at - 1) + part.charAt(at + word.length));
    if (isWhole) return { start: start + at, end: start + at + word.length };
  }
  return undefined;
}

const LOOSE = { isLoose: true };
const IN_MERFOLK = { isMerfolk: true };

class Finder {
  readonly found = new Map<string, Occurrence>();
  readonly imports: Import[] = [];
  readonly selectors: Selector[] = [];
  private readonly passage: Passage;
  private readonly isMerfolk: boolean;

  constructor(passage: Passage) {
    this.passage = passage;
    this.isMerfolk = passage.isMerfolk;
  }

  statement(statement: Statement): void {
    if (statement.kind === 'node') this.node(statement);
    else if (statement.kind === 'chain') {
      for (const { id, span } of statement.groups.flat()) this.add('node', { text: id, span });
      for (const tag of statement.tags) this.add('path', tag);
    } else if (statement.kind === 'flowpath') {
      this.add('path', statement.name, { declaration: this.passage.innerRangeOf(statement.name.span) });
      for (const { id, span } of statement.stops) this.add('node', { text: id, span });
    } else if (statement.kind === 'scenario') {
      const { name, steps, span } = statement;
      this.add('path', name, { ...IN_MERFOLK, declaration: this.passage.innerRangeOf(span), steps });
      for (const end of steps.flatMap(({ from, to }) => [from, to]))
        this.add('node', { text: end.id, span: end.span }, IN_MERFOLK);
    } else if (statement.kind === 'align') {
      const traits = statement.mayBeRemark ? { ...LOOSE, ...IN_MERFOLK } : LOOSE;
      for (const word of statement.nodes) this.add('node', word, traits);
    } else if (statement.kind === 'header') this.header(statement);
    else if (statement.kind === 'import') this.imports.push(statement);
    else if (statement.kind === 'style') this.select(statement.targets, true);
    else if (statement.kind === 'forbid')
      this.select([statement.from, statement.to, statement.unless].flat());
    else if ('selectors' in statement) this.select(statement.selectors);
  }

  add(kind: Named['kind'], { text: name, span }: Word, traits: Partial<Occurrence> = {}): void {
    const { isMerfolk = this.isMerfolk, declaration } = traits;
    const place = this.narrow(name, this.passage.innerRangeOf(span), isMerfolk);
    const key = `${place.start} ${name}`;
    // A node that is declared inside a connection comes twice, as a declaration first.
    if (declaration ?? (place.form !== 'indirect' && !this.found.has(key)))
      this.found.set(key, { kind, name, isMerfolk, ...place, ...traits });
  }

  private node(node: NodeDeclaration): void {
    const { id, span, container } = node;
    const isBare = !this.isMerfolk && isMention({ ...node, properties: recordOf(node.properties) });
    this.add('node', { text: id, span }, { declaration: this.passage.innerRangeOf(span), isBare });
    if (container) this.add('node', container, { ...LOOSE, member: id });
  }

  /** The node that a camera looks at. It may be called `zoom`, so it is sought only after `at`. */
  private header({ key, value, span }: Header): void {
    const name = key === 'camera' && cameraWishOf({ camera: value })?.at;
    if (typeof name !== 'string') return;
    const { start, end } = this.passage.innerRangeOf(span);
    const before = /\bat[\s,=]+/i.exec(this.passage.text.slice(start, end));
    if (!before) return;
    const place = this.narrow(name, { start: start + before.index + before[0].length, end }, true);
    if (place.form === 'word')
      this.found.set(`${place.start} ${name}`, { kind: 'node', name, ...place, ...LOOSE, ...IN_MERFOLK });
  }

  /** A style needs no commas, so there a keyword may be a node's id. */
  private select(selectors: readonly Selector[], isStyle = false): void {
    const traits = { ...LOOSE, ...IN_MERFOLK };
    for (const outer of selectors) {
      const selector = 'of' in outer ? outer.of : outer;
      this.selectors.push(selector);
      if (isStyle && 'keyword' in outer) this.add('node', outer.keyword, traits);
      if (selector.kind === 'name') this.add('node', selector, traits);
      else if (selector.kind === 'flow') this.add('path', selector, traits);
    }
  }

  private narrow(name: string, whole: Range, isMerfolk: boolean): Pick<Occurrence, 'start' | 'end' | 'form'> {
    const { text } = this.passage;
    if (isMerfolk) {
      if (BRACKETS.some(({ open }) => open === text[whole.start])) return { ...whole, form: 'brackets' };
      const start = whole.start + (text[whole.start] === '#' ? 1 : 0);
      const end = stringEnd(text, start);
      if (end >= 0) return { start, end, form: 'word' };
    }
    const word = findWord(text, name, whole);
    return word ? { ...word, form: 'word' } : { ...whole, form: 'indirect' };
  }
}

/**
 * None in a text that is past a limit, of which a model holds nothing. None in a statement with an error either, so a
 * rename leaves that statement as it is.
 */
export function readMentions(passage: Passage): Mentions {
  const finder = new Finder(passage);
  try {
    const { text, source, limits } = passage;
    const { statements, references = [] } = readText(text, source, new LimitMeter(limits), {});
    for (const statement of statements) finder.statement(statement);
    for (const word of references) finder.add('node', word, LOOSE);
  } catch (error) {
    if (!(error instanceof DiagramError)) throw error;
  }
  const { found, imports, selectors } = finder;
  return { names: [...found.values()].sort((a, b) => a.start - b.start), imports, selectors };
}
