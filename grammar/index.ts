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
