import type { Diagram } from './ast';
import { takeCensus } from './census';
import { isFlowchart } from './dialect';
import { parseOtherKind } from './kinds';
import type { LimitMeter } from './limits';
import { parseMerfolk } from './merfolk/parse';
import { parseFlowchart } from './mermaid/parse';

/** `text` has LF line ends. Throws only past a limit of `meter`. */
export function parseDiagram(text: string, meter: LimitMeter): Diagram {
  takeCensus(text, meter.limits);
  if (isFlowchart(text)) return parseFlowchart(text, meter);
  return parseOtherKind(text, meter) ?? parseMerfolk(text, meter);
}
