// Merfolk's statements behind `%%` in a Mermaid diagram, where Mermaid takes them for comments.
import type { Statement } from './ast';
import { diagnose, type Diagnostic, type Note } from './diagnostic';
import type { LimitMeter } from './limits';
import { parseMerfolk } from './merfolk/parse';

const COMMENT = /^[ \t]*%%/;
const ANY_STATEMENT = /^[ \t]*%%[ \t]*(?:import|show|hide|close|color|forbid|style|flowpath|align)[ \t"]/m;
const OPENS_STEPS = /^\s*flowpath[ \t]*(?:"[^"]*"|'[^']*'|[^\s:"']+)[ \t]*\{/;

/** No remark starts like this, so a slip in the rest is reported. */
const SURE = /^\s*(?:import[ \t]*"[^"]*(?:\.\w+|#[^"]*)"|forbid[ \t]+(?:link|path)[ \t].*-->)/;
/** These count only if all of the line can be read. */
const LIKELY =
  /^\s*(?:(?:show|hide|close|color|forbid)[ \t]|align[ \t]+(?:row|column)[ \t]|style[ \t][^{]*\{|import[ \t]+\S+\.(?:merfolk|mmd|md)\s*$)/;
/** One of those that cannot be read gets a note if it starts like this, or if the diagram has an import. */
const NOTED = /^\s*(?:forbid|import|align)/;

/** How many more braces a line opens than it closes. */
function opened(line: string): number {
  const bare = line.replace(/"[^"]*"/g, '');
  return bare.split('{').length - bare.split('}').length;
}

/** The text with all but those statements blanked, so that each keeps its place; and the lines that are sure to be some. */
export function uncomment(text: string): { merfolk: string; sure: Set<number> } | undefined {
  if (!ANY_STATEMENT.test(text)) return undefined;
  const sure = new Set<number>();
  let depth = 0;
  const lines = text.split('\n').map((line, at) => {
    const mark = COMMENT.exec(line)?.[0];
    if (mark === undefined) {
      if (line.trim() !== '') depth = 0;
      return ' '.repeat(line.length);
    }
    const inner = line.slice(mark.length);
    const opening = OPENS_STEPS.exec(inner)?.[0];
    const isStep = depth > 0 || opening !== undefined;
    if (isStep) depth = (opening === undefined ? depth : 1) + opened(inner.slice(opening?.length));
    if (isStep || SURE.test(inner)) sure.add(at + 1);
    else if (!LIKELY.test(inner)) return ' '.repeat(line.length);
    return inner.padStart(line.length);
  });
  return { merfolk: lines.join('\n'), sure };
}

const markRemark = (statement: Statement): Statement =>
  'selectors' in statement || statement.kind === 'color' || statement.kind === 'align'
    ? { ...statement, mayBeRemark: true }
    : statement;

/** `rest` is for the Mermaid parser, which would take a block of steps for a broken chain. */
export function readCommented(
  text: string,
  meter: LimitMeter,
): { rest: string; statements: Statement[]; diagnostics: Diagnostic[]; notes: Note[] } {
  const found = uncomment(text);
  if (!found) return { rest: text, statements: [], diagnostics: [], notes: [] };
  const { merfolk, sure } = found;
  const { statements, diagnostics } = parseMerfolk(merfolk, meter);
  const faulty = new Set(diagnostics.map(({ line }) => line));
  const isMeant = ({ kind, span: { line } }: Statement): boolean =>
    !['node', 'chain', 'header'].includes(kind) && (sure.has(line) || !faulty.has(line));
  const rest = text.split('\n').map((line, at) => (sure.has(at + 1) ? '%%'.padEnd(line.length) : line));
  const [lines, hasImports] = [merfolk.split('\n'), statements.some(({ kind }) => kind === 'import')];
  const notes = diagnostics
    .filter(({ line }) => !sure.has(line) && (hasImports || NOTED.test(lines[line - 1])))
    .map((each) => diagnose('near-miss', each, `${each.message}, so this line is only a comment`, each.hint));
  return {
    notes,
    rest: rest.join('\n'),
    statements: statements.filter(isMeant).map(markRemark),
    diagnostics: diagnostics.filter(({ line }) => sure.has(line)),
  };
}
