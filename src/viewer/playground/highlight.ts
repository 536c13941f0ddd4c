import { StreamLanguage, type StringStream } from '@codemirror/language';
import { BRACKETS, typeOfWord } from '../../../grammar/vocabulary';

// Colours only: what the text means, and whether it is right, is the compiler's to say.

interface State {
  /** The marks that opened the fence around this line. */
  fence?: string;
  inDiagram: boolean;
  /** The bracket that ends the name being read. */
  closer?: string;
  inProperties: boolean;
  /** Whether the last token can take a bracket: else a brace opens properties. */
  afterId: boolean;
}

const FENCE = /^[\s>]*(?:[-*+]\s+|\d+[.)]\s+)?(`{3,}|~{3,})\s*(\S*).*/;
const STRING = /^(?:"(?:\\.|[^"\\])*"?|'(?:\\.|[^'\\])*'|“[^”]*”?)/;
const ARROW = /^(?:<?(?:\*-->|-\.+->|-{2,}>?|={2,}>?|\.\.>)|&)/;
const BARE_LABEL = /^(?::\s*[^\s"'“][^#;%]*|\|[^|]*\|)/;
const ID = /^@?(?:(?!--|-\.-|\.\.>)[\p{L}\p{M}\p{N}_$/.-])+/u;
const FIRST_WORD =
  /^(?:graph3d|ast3d|flowpath|junction|style|relstyle|align|flowchart|graph|subgraph)(?=\s+[^\s<=*.-])/;

function nameToken(stream: StringStream, state: State, closer: string): string | null {
  if (stream.match(closer)) {
    state.closer = undefined;
    return 'punctuation';
  }
  if (stream.match(/^"(?:\\.|[^"\\])*"/)) return 'string';
  const word = stream.match(/^\p{L}+:?/u) ? stream.current() : stream.next();
  return word?.endsWith(':') && typeOfWord(word.slice(0, -1)) ? 'typeName' : null;
}

function propertyToken(stream: StringStream, state: State): string | null {
  if (stream.match(/^[\p{L}\p{N}_-]+(?=\s*:)/u)) return 'propertyName';
  if (stream.match(/^(?:#\w+|-?\d[\d.]*|true\b|false\b)/)) return 'number';
  if (stream.match(ID)) return null;
  if (stream.next() === '}') state.inProperties = false;
  return 'punctuation';
}

function diagramToken(stream: StringStream, state: State): string | null {
  if (stream.sol()) state.closer = undefined;
  if (state.closer) return nameToken(stream, state, state.closer);
  const isFirst = stream.pos === stream.string.search(/\S/);
  const { afterId } = state;
  state.afterId = false;
  if (stream.eatSpace()) return null;
  if (stream.match(/^(?:%%|\/\/).*/)) return 'comment';
  if (stream.match(STRING)) return 'string';
  if (state.inProperties) return propertyToken(stream, state);
  if (isFirst ? stream.match(FIRST_WORD) || stream.match(/^\w+(?=:\s)/) : stream.match(/^in(?=\s)/)) {
    return 'keyword';
  }
  if (stream.match(ARROW)) return 'operator';
  if (!/^\s*flowpath\s/.test(stream.string) && stream.match(BARE_LABEL)) return 'string';
  if (stream.match(/^#[\p{L}\p{N}_-]+/u)) return 'labelName';
  if (stream.match(ID)) {
    state.afterId = true;
    return 'variableName';
  }
  const typeWord = /^\{(\w+):/.exec(stream.string.slice(stream.pos))?.[1] ?? '';
  if (!afterId && !typeOfWord(typeWord) && stream.eat('{')) state.inProperties = true;
  else state.closer = BRACKETS.find(({ open }) => stream.match(open))?.close;
  if (stream.current() === '') stream.next();
  return 'punctuation';
}

/** Takes the line if it opens or closes a fence. */
function fenceLine(stream: StringStream, state: State): boolean {
  const [, marks, word] = FENCE.exec(stream.string) ?? [];
  if (!marks || (state.fence && !(marks.startsWith(state.fence) && word === ''))) return false;
  state.fence = state.fence ? undefined : marks;
  state.inDiagram = /^(?:merfolk|3d-ast|mermaid)\b/i.test(word);
  state.inProperties = false;
  stream.skipToEnd();
  return true;
}

function markdownToken(stream: StringStream, state: State): string | null {
  if (stream.sol() && fenceLine(stream, state)) return 'meta';
  if (state.inDiagram) return diagramToken(stream, state);
  stream.skipToEnd();
  return !state.fence && /^#{1,6}\s/.test(stream.string) ? 'heading' : null;
}

/** Highlights a bare diagram, or the diagrams and headings of a markdown file. */
export const merfolkLanguage = (isMarkdown: boolean): StreamLanguage<State> =>
  StreamLanguage.define<State>({
    startState: () => ({ inDiagram: !isMarkdown, inProperties: false, afterId: false }),
    token: isMarkdown ? markdownToken : diagramToken,
    languageData: { commentTokens: { line: '%%' } },
  });
