// Merfolk and Mermaid are lexed in batches, and the lexer decides where a statement ends. Each statement is parsed
// alone, which is all the error recovery there is. Statements are counted as they come, so a file past a limit is
// refused before it fills the memory. The Mermaid parsers record each mention of an id in the AST, which is where a
// rename finds them.
import type { Diagram } from './ast';
import { readCommented } from './commented';
import { withHeaderComments } from './common/header-comments';
import { byPlace } from './diagnostic';
import { isFlowchart } from './dialect';
import { parseFlowchart } from './flowchart/parse';
import { isOtherKind, parseOtherKind } from './kinds';
import type { LimitMeter } from './limits';
import { parseMerfolk } from './merfolk/parse';
import { prescan } from './prescan';

/** `text` has LF line ends. Throws only past a limit of `meter`. */
export function parseDiagram(text: string, meter: LimitMeter): Diagram {
  prescan(text, meter.limits);
  if (!isFlowchart(text) && !isOtherKind(text)) return parseMerfolk(text, meter);
  const { rest, statements, diagnostics, notes } = readCommented(text, meter);
  const mermaid = isFlowchart(rest) ? parseFlowchart(rest, meter) : (parseOtherKind(rest, meter) as Diagram);
  mermaid.statements = mermaid.statements.concat(statements);
  mermaid.diagnostics = mermaid.diagnostics.concat(diagnostics).sort(byPlace);
  if (notes.length > 0) mermaid.notes = notes;
  return withHeaderComments(mermaid, text);
}
