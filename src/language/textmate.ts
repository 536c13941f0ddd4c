// Colours only, for hosts that cannot run the lexer. What a text means is the real grammar's to say.
import { BRACKETS, type Bracket } from '../../grammar/vocabulary';

type Rule = Record<string, unknown>;

const { raw } = String;
const scope = (name: string): Rule => ({ name: `${name}.merfolk` });
const match = (name: string, pattern: string): Rule => ({ ...scope(name), match: pattern });
const include = (...names: string[]): Rule[] => names.map((name) => ({ include: `#${name}` }));
const captures = (...names: string[]): Rule =>
  Object.fromEntries(names.map((name, at) => [at + 1, scope(name)]));
const escaped = (text: string): string => text.replace(/[[\](){}]/g, '\\$&');

const LETTER = raw`\p{L}\p{N}\p{M}_$/`;
/** An id ends where an arrow starts. */
const ID = raw`@?(?:[${LETTER}]|-(?![->—–]|\.+[->])|\.(?!\.+>))+`;
const STRING = raw`"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|“[^“”]*”`;
const ARROW = raw`<?(?:-{0,2}[—–][-—–]{0,2}>|\*-{2,}>?|-\.+->?|-{2,}>?|={2,}>?|\.{2,}>)|<\.{2,}(?=\s)|~{3,}|[→⟶]`;
/** `\G` is where a fence's margin ends. */
const STATEMENT_START = raw`(?:^|\G|(?<=;))\s*`;
const BEFORE_NAME = raw`(?=\s+[^\s\-=<>.*~&:;\[({—–→%]|["'])`;
const TEXT_END = raw`$|;|%%|(?<=\s)//`;

function body({ open, close }: Bracket): Rule {
  const [opener, closer] = [escaped(open[0]), escaped(close[0])];
  const inner = opener === closer ? [] : [{ match: `${opener}[^${opener}${closer}]*${closer}` }];
  return {
    begin: raw`(${escaped(open)})\s*(?:(\p{L}[\p{L}\p{N}_-]*)(:)(?![:/]))?`,
    beginCaptures: captures('punctuation.definition.node.begin', 'entity.name.type', 'punctuation.separator'),
    end: `(${escaped(close)})|$`,
    endCaptures: captures('punctuation.definition.node.end'),
    contentName: 'meta.name.merfolk',
    patterns: [{ match: raw`\G\s*(?:${STRING})(?=\s*${closer})` }, ...inner],
  };
}

const NAME = `(?:${STRING}|${ID})`;
/** These go on with the statement, as in `upstream unless gate`. */
const BEFORE_OPERAND = raw`(?=\s+(?!(?:unless|as)\s+[^\s,;{:%-])#?${NAME})`;
/** `show help[show help]` declares a node, and `show me --> B` connects one. */
const NOT_SPACED_ID = raw`(?!(?: ${ID})+[\[({<~])`;

/** The forms that are more than a name. */
const SELECTORS: Rule[] = [
  {
    match: raw`(?:(around|upstream|downstream)\s+)?(flow)\s+(?!(?:unless|as)\s+[^\s,;{:%-])(${NAME})`,
    captures: captures('keyword.control', 'keyword.control', 'entity.name.function'),
  },
  match('keyword.control', `(?:around|upstream|downstream)${BEFORE_OPERAND}`),
  {
    match: raw`(${NAME})\s*(=)\s*(?:([\d.]+|true|false)(?![${LETTER}-])|(${NAME}))`,
    captures: captures('variable.other.property', 'keyword.operator', 'constant.numeric', 'string.unquoted'),
  },
];

/** After a selector, and not after a keyword or a comma. */
const AFTER_SELECTOR = raw`(?<=[${LETTER}"'”])(?<!\baround|\bupstream|\bdownstream)(?!\G)\s+`;
const STEP_COUNT = match('constant.numeric', raw`${AFTER_SELECTOR}\d+(?![^\s,;{:%-])`);

const selecting = (keywords: string, end: string, ...others: Rule[]): Rule => ({
  begin: `${STATEMENT_START}(${keywords})`,
  beginCaptures: captures('keyword.control'),
  end: `(?=${end}|${TEXT_END})`,
  patterns: [...others, ...SELECTORS, ...include('tag', 'string', 'id')],
});

const CLAUSES = [
  match('keyword.control', raw`${AFTER_SELECTOR}(?:unless|as(?:\s+sequence)?)(?![${LETTER}.-])`),
  STEP_COUNT,
  ...include('arrow'),
];

const repository: Record<string, Rule> = {
  comment: match('comment.line', '(?:%%|//).*'),
  string: match('string.quoted', STRING),
  title: {
    match: raw`${STATEMENT_START}(graph3d|ast3d)${BEFORE_NAME}\s*(${STRING}|.*?(?=${TEXT_END}))`,
    captures: captures('keyword.control', 'string.unquoted'),
  },
  header: {
    match: raw`${STATEMENT_START}(${ID})\s*(:)\s*(${STRING}|.*?(?=${TEXT_END}))`,
    captures: captures('keyword.control', 'punctuation.separator', 'string.unquoted'),
  },
  flowPath: {
    match: raw`${STATEMENT_START}(flowpath)${BEFORE_NAME}\s*(${STRING}|${ID})?\s*(?:\(\s*(${ARROW})\s*\))?\s*[:{]?`,
    captures: captures('keyword.control', 'entity.name.function', 'keyword.operator.arrow'),
  },
  import: {
    match: raw`${STATEMENT_START}(import)(?=\s*["'“])`,
    captures: captures('keyword.control'),
  },
  colorBy: {
    match: raw`${STATEMENT_START}(color\s+by)(?=$|[\s;])(?!.*[\[({<])\s*(${NAME})?`,
    captures: captures('keyword.control', 'variable.other.property'),
  },
  view: selecting(
    raw`(?:show|hide|close)${BEFORE_NAME}${NOT_SPACED_ID}(?!(?: ${ID})+\s*(?:${ARROW}))`,
    ':',
    ...CLAUSES,
  ),
  rule: selecting(raw`forbid\s+(?:link|path|cycles(?:\s+(?:in|unless))?)(?![${LETTER}.-])`, ':', ...CLAUSES),
  style: selecting(`style${BEFORE_NAME}`, raw`\{`, STEP_COUNT),
  directive: {
    match: raw`${STATEMENT_START}(junction|relstyle|align(?:\s+(?:row|column))?)${BEFORE_NAME}`,
    captures: captures('keyword.control'),
  },
  container: match('keyword.control', raw`(?:(?<=[\])}~])|(?<=[^-=.]>))\s*in(?![${LETTER}.-])`),
  arrow: match('keyword.operator.arrow', `${ARROW}|&`),
  pipeLabel: match('string.unquoted', raw`\|[^|]*\|`),
  label: {
    match: raw`(:)\s*(?!["'“\s])(.*?)(?=(?:\s+#(?!\d+\b)${ID})*\s*(?:${TEXT_END}))`,
    captures: captures('punctuation.separator', 'string.unquoted'),
  },
  properties: {
    // Braces against an id are a node's, and so are those that start with a capital.
    begin: raw`(?<![${LETTER}])\{(?=\s*(?:$|\}|%%|//|(?:[a-z_$][\w.-]*|${STRING})\s*:))`,
    // One that is never closed ends at a line that reads as a statement.
    end: raw`\}|^(?=\s*${ID}(?:[\[({<]|\s+(?:${ARROW})))`,
    patterns: [
      ...include('comment'),
      match('variable.other.property', raw`(?:${STRING}|${ID})(?=\s*:(?!//))`),
      ...include('string'),
      match('constant.numeric', raw`(?:[-+]?[\d.]+|true|false)(?=\s*(?:[,\]}]|${TEXT_END}))`),
      match('string.unquoted', raw`[^\s:,;\[\]{}].*?(?=\s*(?:[,\]}]|${TEXT_END}))`),
    ],
  },
  node: { patterns: BRACKETS.map(body) },
  face: match('variable.other.enummember', raw`(?<=[${LETTER}\])}"])@\w+`),
  tag: match('entity.name.function', `#(?:${STRING}|${ID})`),
  id: match('variable.other.node', ID),
};

/** For VS Code and Shiki. */
export const grammar = {
  name: 'merfolk',
  displayName: 'Merfolk',
  aliases: ['3d-ast'],
  scopeName: 'source.merfolk',
  fileTypes: ['merfolk'],
  patterns: include(...Object.keys(repository)),
  repository,
};

/** Injected into markdown and MDX, it hands the lines of our fences to `grammar`. */
export const fenceGrammar = {
  scopeName: 'markdown.merfolk.codeblock',
  injectionSelector: 'L:text.html.markdown - markup.fenced_code, L:source.mdx - markup.code',
  patterns: [
    {
      name: 'markup.fenced_code.block.markdown',
      begin: raw`(?:^|\G)\s*(${'`'}{3,}|~{3,})\s*((?i:merfolk|3d-ast))(?![\w-])[^${'`'}]*$`,
      beginCaptures: {
        1: { name: 'punctuation.definition.markdown' },
        2: { name: 'fenced_code.block.language.markdown' },
      },
      end: raw`(?:^|\G)\s*(\1[${'`'}~]*)\s*$`,
      endCaptures: { 1: { name: 'punctuation.definition.markdown' } },
      patterns: [
        {
          begin: raw`(?:^|\G)(?!\s*(?:${'`'}{3,}|~{3,})\s*$)`,
          while: raw`(?:^|\G)(?!\s*(?:${'`'}{3,}|~{3,})\s*$)`,
          contentName: 'meta.embedded.block.merfolk',
          patterns: [{ include: grammar.scopeName }],
        },
      ],
    },
  ],
};
