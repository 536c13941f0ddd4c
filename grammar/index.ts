import type { Diagram } from './ast';
import type { LimitMeter } from './limits';
import { parseMerfolk } from './merfolk/parse';

/** `text` has LF line ends. Throws only when `meter` does. */
export function parseDiagram(text: string, meter: LimitMeter): Diagram {
  return parseMerfolk(text, meter);
}
