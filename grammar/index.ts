import type { Diagram } from './ast';
import { withLookComment } from './common/look-comment';
import { isFlowchart } from './dialect';
import { parseFlowchart } from './flowchart/parse';
import { parseOtherKind } from './kinds';
import type { LimitMeter } from './limits';
import { parseMerfolk } from './merfolk/parse';
import { prescan } from './prescan';

/** `text` has LF line ends. Throws only past a limit of `meter`. */
export function parseDiagram(text: string, meter: LimitMeter): Diagram {
  prescan(text, meter.limits);
  const mermaid = isFlowchart(text) ? parseFlowchart(text, meter) : parseOtherKind(text, meter);
  return mermaid ? withLookComment(mermaid, text) : parseMerfolk(text, meter);
}
