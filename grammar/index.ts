import type { Diagram } from './ast';
import { isFlowchart } from './dialect';
import type { LimitMeter } from './limits';
import { parseMerfolk } from './merfolk/parse';
import { parseFlowchart } from './mermaid/parse';

/** `text` has LF line ends. Throws only when `meter` does. */
export function parseDiagram(text: string, meter: LimitMeter): Diagram {
  return isFlowchart(text) ? parseFlowchart(text, meter) : parseMerfolk(text, meter);
}
