import { Composer, Lexer, Parser, type CST, type ParsedNode } from 'yaml';
import { diagnose, type Diagnostics, type Span } from '../diagnostic';
import { DiagramError, limitError, type Limits } from '../limits';
import { Locator } from '../locator';
import { withoutStackTraces } from '../without-stack-traces';
import { lenientTokens, SCALAR } from './lenient-lexer';
import { explainRepeat, explainYaml, OPEN_QUOTE } from './yaml-errors';
import { YamlNode, type YamlEntry } from './yaml-node';

/** The library recurses, and so may whoever walks a `YamlNode`. The deepest resource definitions have about 40 levels. */
const DEEPEST = 200;
/** Some 8 MB of manifests, which take seconds and hundreds of megabytes. A higher `limits.sourceSize` raises it. */
const MOST_TOKENS = 2 ** 21;
const SIZE_PER_TOKEN = 16;
/** The values that aliases may stand for. A thousand services that share 200 variables are well within it. */
const MOST_ALIASED = 1_000_000;

/** A text with `{{` may be meant for Prometheus or a shell. These names are Helm's own. */
const HELM_ACTION = /\{\{-?\s*(?:\$?\.(?:Values|Release|Chart)\b|(?:include|template) ")/;
const NULL = /^(?:|~|null|Null|NULL)$/;
const OPTIONS = { schema: 'failsafe', resolveKnownTags: false, uniqueKeys: false, strict: false } as const;

/** What a node comes to with its aliases written out. */
interface Extent {
  values: number;
  characters: number;
  depth: number;
}

interface Measured extends Extent {
  node: YamlNode;
}

interface Reading {
  documents: YamlNode[];
  faults: Parameters<Diagnostics['report']>[];
  /** Where the first `{{` of a template is. */
  action?: number;
  /** Where a quote that is never closed starts, by where its text ends. The library reports the end. */
  openQuotes: Map<number, number>;
}

const refuse = (span: Span, message: string): never => {
  throw new DiagramError([diagnose('limit', span, message)]);
};

const checkDepth = (depth: number, span: () => Span): void => {
  if (depth > DEEPEST) refuse(span(), `This passes the limit of ${DEEPEST} levels of nesting in YAML`);
};

/** Reads the YAML files of one diagram, which share its limits. */
export class YamlReader {
  private readonly limits: Limits;
  private readonly diagnostics: Diagnostics;
  private readonly template: [message: string, hint: string] | ((span: Span) => void);
  private readonly anchors = new Map<string, Measured>();
  /** The values and characters are those that aliases repeat. */
  private used = { tokens: 0, values: 0, characters: 0 };
  private locate!: (start: number, end: number) => Span;

  /** `template` is what to say of, or do with, a text that still holds `{{ … }}`. */
  constructor(limits: Limits, findings: { diagnostics: Diagnostics }, template: YamlReader['template']) {
    this.limits = limits;
    this.diagnostics = findings.diagnostics;
    this.template = template;
  }

  /** The documents that are neither empty nor reported as bad. Their spans have `file`. Throws only past a limit. */
  read(text: string, file?: string): YamlNode[] {
    const locator = new Locator(text);
    this.locate = (start, end) => {
      const span = locator.span(Math.min(start, text.length), Math.min(end, text.length));
      return file === undefined ? span : { ...span, file };
    };
    const before = { ...this.used };
    let reading = this.compose(new Lexer().lex(text));
    // Only second, since it finds an unclosed quote or bracket far from where that is.
    if (reading.faults.length > 0 && reading.action === undefined) {
      this.used = before;
      const lenient = this.compose(lenientTokens(text));
      if (lenient.faults.length === 0 && lenient.action === undefined) reading = lenient;
    }
    const { documents, faults } = reading;
    const action = reading.action ?? (faults.length > 0 ? text.search(HELM_ACTION) : -1);
    if (action >= 0) {
      const span = this.locate(action, action + 2);
      if (Array.isArray(this.template)) this.diagnostics.report('syntax', span, ...this.template);
      else this.template(span);
      return [];
    }
    for (const fault of faults) this.diagnostics.report(...fault);
    return documents.filter(({ kind }) => kind !== 'null');
  }

  private compose(tokens: Iterable<string>): Reading {
    const reading: Reading = { documents: [], faults: [], openQuotes: new Map() };
    withoutStackTraces(() => {
      for (const { errors, contents } of new Composer(OPTIONS).compose(this.parse(tokens, reading), true)) {
        if (reading.action !== undefined) break;
        this.anchors.clear();
        // The later errors of a document mostly follow from its first.
        const first = errors.length > 0 && errors.reduce((a, b) => (b.pos[0] < a.pos[0] ? b : a));
        const quote = first ? reading.openQuotes.get(first.pos[0]) : undefined;
        if (quote !== undefined)
          reading.faults.push(['syntax', this.locate(quote, quote + 1), ...OPEN_QUOTE]);
        else if (first)
          reading.faults.push(['syntax', this.locate(...first.pos), ...explainYaml(first.code)]);
        else if (contents) reading.documents.push(this.convert(contents).node);
      }
    });
    return reading;
  }

  /** Token by token, so that too much is refused before it is built. It stops at a template's first action. */
  private *parse(tokens: Iterable<string>, reading: Reading): Generator<CST.Token> {
    const parser = new Parser();
    const here = (): Span => this.locate(parser.offset, parser.offset);
    const most = Math.max(MOST_TOKENS, Math.floor(this.limits.sourceSize / SIZE_PER_TOKEN));
    let last = '';
    for (const token of tokens) {
      const isPlain = last === SCALAR && parser.stack.at(-1)?.type !== 'block-scalar';
      const at = isPlain ? token.search(HELM_ACTION) : -1;
      if (at >= 0 || (token === '{' && last === '{')) return void (reading.action = parser.offset + at);
      if (++this.used.tokens > most)
        refuse(
          here(),
          `This passes the limit of ${most.toLocaleString('en')} words and signs of YAML; limits.sourceSize in the config raises it`,
        );
      if (last !== SCALAR && /^["']/.test(token) && !token.includes(token[0], token.length - 1 || 1))
        reading.openQuotes.set(parser.offset + token.length, parser.offset);
      yield* parser.next((last = token));
      checkDepth(parser.stack.length, here);
    }
    yield* parser.end();
  }

  private convert(written: ParsedNode): Measured {
    const span = this.locate(written.range[0], written.range[1]);
    if (!('items' in written || 'value' in written)) return this.follow(written.source, span);
    const extent: Extent = { values: 1, characters: 0, depth: 0 };
    const child = (each: ParsedNode): YamlNode => {
      const { node, values, characters, depth } = this.convert(each);
      extent.values += values;
      extent.characters += characters;
      extent.depth = Math.max(extent.depth, depth + 1);
      return node;
    };
    let content: YamlNode['content'];
    if ('value' in written) {
      const isNull = written.type === 'PLAIN' && NULL.test(written.source) && !written.tag?.endsWith(':str');
      content = isNull ? undefined : written.source;
      extent.characters = written.source.length;
    } else if ((written.constructor as { tagName?: string }).tagName?.endsWith('seq'))
      content = (written.items as ParsedNode[]).map(child);
    else
      content = this.entriesOf(
        (written.items as { key: ParsedNode; value: ParsedNode | null }[]).map((pair) => {
          const key = child(pair.key);
          return [key, pair.value ? child(pair.value) : new YamlNode(undefined, key.span)];
        }),
      );
    checkDepth(extent.depth, () => span);
    const measured = { node: new YamlNode(content, span, written.tag), ...extent };
    if (written.anchor) this.anchors.set(written.anchor, measured);
    return measured;
  }

  /** An anchor counts from the end of its value, so no value can hold itself. */
  private follow(anchor: string, span: Span): Measured {
    const found = this.anchors.get(anchor);
    if (!found) {
      const hint = 'Put its anchor before it in the same document. If it is text, put it in quotes';
      this.diagnostics.report('syntax', span, 'This is not valid YAML: this alias has no anchor', hint);
      return { node: new YamlNode(undefined, span), values: 1, characters: 0, depth: 0 };
    }
    if ((this.used.values += found.values) > MOST_ALIASED)
      refuse(span, `The aliases pass the limit of ${MOST_ALIASED.toLocaleString('en')} repeated values`);
    if ((this.used.characters += found.characters) > this.limits.sourceSize)
      throw limitError(this.limits, 'sourceSize', span);
    return found;
  }

  /** A map's own keys win over those that `<<` merges in, and of those the first does. */
  private entriesOf(pairs: [key: YamlNode, value: YamlNode][]): Map<string, YamlEntry> {
    const entries = new Map<string, YamlEntry>();
    const own = new Set<string>();
    for (const [{ text = '', kind, span }, value] of pairs) {
      if (kind === 'list' || kind === 'map')
        this.diagnostics.report('syntax', span, 'A key must be text', 'Put it in quotes');
      else if (text === '<<') {
        for (const merged of value.kind === 'list' ? value.items : [value]) {
          if (merged.kind === 'text' || merged.kind === 'list')
            this.diagnostics.report('syntax', span, 'Only maps can be merged', 'Write <<: *name');
          for (const entry of merged.entries)
            if (!entries.has(entry.key.text)) entries.set(entry.key.text, entry);
        }
      } else {
        if (own.has(text)) this.diagnostics.report('bad-property', span, ...explainRepeat(text));
        own.add(text);
        entries.set(text, { key: { text, span }, value });
      }
    }
    return entries;
  }
}
