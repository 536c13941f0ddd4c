import { tokenMatcher, type IToken } from 'chevrotain';
import { quote } from '../diagnostic';
import { otherMermaidKind } from '../dialect';
import { isOtherKind } from '../kinds';
import { didYouMean } from '../nearest';
import { SELECTOR_FORMS } from '../selectors';
import { BRACKETS } from '../vocabulary';
import { QUOTES } from './scan';
import * as t from './tokens';

export interface Explanation {
  first: IToken;
  last?: IToken;
  message: string;
  hint?: string | (() => string | undefined);
}

const KEYWORDS = [
  'flowpath',
  'junction',
  'style',
  'relstyle',
  'align',
  'graph3d',
  'ast3d',
  'import',
  'show',
  'hide',
  'close',
  'color',
  'forbid',
];
const MERMAID_WORDS = /^(?:subgraph|end|classDef|class|click|linkStyle|flowchart|graph)$/i;
const HEADER_WORDS = /^(?:title|description|direction)$/;
const BROKEN_ARROW = /^(?:<?[-=.—–]+ ?[-=.]*>+|<[-=]|[-=—–]+(?= )|>)/;

const FLOW_PATH_FORM = 'Write it as: flowpath "name" : A --> B --> C';
const IMPORT_FORM = 'Write it as: import "model.merfolk"';
const FORMS = new Map([
  [t.FlowPath, FLOW_PATH_FORM],
  [t.Style, 'Write it as: style A, B {color: "red"}'],
  [t.Align, 'Write it as: align row A B'],
  [t.Junction, 'Write it as: junction A'],
  [t.Import, IMPORT_FORM],
  [t.Select, `Put commas between selectors, and quotes around a name with spaces. ${SELECTOR_FORMS}`],
  [t.ColorBy, 'Write it as: color by owner'],
  [
    t.Forbid,
    'Write forbid link A --> B, forbid path A --> B unless C, or forbid cycles in A. A reason follows a colon',
  ],
]);

/** For a statement that starts with a word which means something in Mermaid, or with a colon after it. */
export function adviceOn(word: string): string | undefined {
  if (word === 'import') return IMPORT_FORM;
  if (/^(?:show|hide|close)$/.test(word)) return SELECTOR_FORMS;
  if (MERMAID_WORDS.test(word)) return 'For Mermaid syntax, start the diagram with: flowchart TD';
  if (isOtherKind(word)) return 'It starts a Mermaid diagram, and must be its first statement';
  if (otherMermaidKind(word))
    return 'Of the kinds of Mermaid diagram, only those that are graphs are compiled';
  return HEADER_WORDS.test(word) ? `Put a colon after it, as in ${word}: …` : undefined;
}

const HOLDS_ARROW = /(?:--|-\.-|\.\.|==)>|\s(?:---?|==)\s/;
const GOES_ON_AS_NODE = /^(?:::|[^\s[({<]+(?:[[{<]|\(\())/;

/** `node:fs --> A` has the form of a header, but to take it as one would lose a connection in silence. */
export function misreadHeader(key: IToken, value: IToken): { message: string; hint: string } | undefined {
  if (value.tokenType === t.Quoted) return undefined;
  const holdsArrow = HOLDS_ARROW.test(value.image);
  if (key.image === 'flowpath' && holdsArrow)
    return { message: 'This flow path has no name', hint: FLOW_PATH_FORM };
  const isOneWord = value.startOffset === key.startOffset + key.image.length + 1;
  return isOneWord && (holdsArrow || GOES_ON_AS_NODE.test(value.image))
    ? { message: 'An id holds a colon only in quotes', hint: 'Write it as: "node:fs"<Library: fs>' }
    : undefined;
}

/** For a statement whose first word leads to nothing. */
function adviceAfterId(tokens: IToken[]): string {
  const [head, next] = [tokens[0], tokens.at(1)];
  if (next?.tokenType === t.Comma) return 'Join nodes with &, as in A & B --> C';
  if (next?.image === 'in') return 'Declare it there, as in A[Function: name] in B';
  const goesOnAsNode = tokens.some(({ tokenType }) => tokenType === t.Body || tokenType === t.Arrow);
  return (
    adviceOn(head.image) ??
    didYouMean(head.image, KEYWORDS) ??
    (goesOnAsNode
      ? 'An id with spaces or punctuation goes in quotes'
      : 'Write a node as A[Function: name], a connection as A --> B, a comment after %%')
  );
}

function explainUnclosed(first: IToken): Explanation {
  const opening = first.image[0];
  if (QUOTES.includes(opening)) {
    return { first, message: 'This quote is not closed', hint: 'Close it before the end of the line' };
  }
  const { open, close } = BRACKETS.find(({ open }) => first.image.startsWith(open)) ?? {
    open: '|',
    close: '|',
  };
  return {
    first,
    message: `This ${open} is not closed`,
    hint: `Add ${close} on this line, or quote a name that holds brackets`,
  };
}

function explainBlock(start: IToken, fault: IToken | undefined, tokens: IToken[]): Explanation {
  if (!fault)
    return { first: start, message: 'These properties are not closed', hint: 'Add } after the last one' };
  if (tokens[0] === start && fault === start) {
    return {
      first: start,
      message: 'These properties follow no node',
      hint: 'Put them right after the node that they describe',
    };
  }
  const hint = 'Write {key: value, other: "text"}; a value is text, a number, true, false or a [list]';
  return { first: fault, message: `${shown(fault)} does not fit in these properties`, hint };
}

const shown = (token: IToken): string =>
  /^\s*$/.test(token.image) ? 'The end of the line' : quote(token.image.trim());

/** Says what is wrong with a statement that the parser gave up on at `tokens[at]`, or at its end. */
export function explain(tokens: IToken[], at: number, text: string): Explanation {
  const fault = tokens.at(at);
  const before = at > 0 ? tokens[at - 1] : undefined;
  const [head] = tokens;

  // The parser looks ahead, so it may stop a token before the broken arrow or a token into it.
  for (const first of [before?.tokenType === t.Arrow ? undefined : before, fault, tokens.at(at + 1)]) {
    const isSound =
      first?.tokenType === t.Arrow || (first?.tokenType === t.Body && !/^<[-=]>$/.test(first.image));
    const isSuspect = first && !isSound && first !== head;
    const arrow = isSuspect && BROKEN_ARROW.exec(text.slice(first.startOffset, first.startOffset + 12))?.[0];
    if (!arrow || first.tokenType === t.BareValue) continue;
    const [start, end] = arrow.startsWith('<') ? ['<', arrow.endsWith('>') ? '>' : ''] : ['', '>'];
    const hint = `Did you mean ${start}${arrow.includes('=') ? '==' : '--'}${end}?`;
    return { first: { ...first, image: arrow }, message: `${quote(arrow)} is not an arrow`, hint };
  }
  const unclosed = tokens.find((token) => tokenMatcher(token, t.Unclosed));
  if (unclosed) return explainUnclosed(unclosed);

  const bracket = tokens
    .slice(0, at || 1)
    .findLast(({ tokenType }) => tokenType === t.BlockStart || tokenType === t.BlockEnd);
  if (bracket?.tokenType === t.BlockStart) return explainBlock(bracket, fault, tokens);

  if (text.startsWith('```', head.startOffset))
    return {
      first: head,
      message: 'A fence is no part of a diagram',
      hint: 'Give markdown to MarkdownProcessor, or leave the fence out',
    };

  const hint = FORMS.get(head.tokenType);
  if (!fault) {
    const last = tokens[tokens.length - 1];
    const message = `Something is missing after ${shown(last)}`;
    return { first: last, message, hint: hint ?? 'Name a node here, on the same line' };
  }
  if (at <= 1 && head.tokenType === t.Id) {
    return {
      first: head,
      last: tokens[tokens.length - 1],
      message: 'This is not a node, a connection or a directive',
      hint: () => adviceAfterId(tokens),
    };
  }
  const afterId =
    before?.tokenType === t.Id
      ? 'An id holds no spaces or punctuation; a label goes after a colon'
      : undefined;
  return {
    first: fault,
    message: `${shown(fault)} was not expected here`,
    hint: hint ?? afterId ?? 'Put one statement on a line, and comments after %%',
  };
}
