import type { Diagram } from '../ast';
import { Diagnostics, NOWHERE } from '../diagnostic';
import { readFrontMatter } from '../front-matter';
import type { LimitMeter } from '../limits';
import { withoutStackTraces } from '../without-stack-traces';
import { Flowchart } from './flowchart';
import { readLines } from './read-lines';

/** Reads a Mermaid flowchart. Each node and subgraph gets exactly one declaration. */
export function parseFlowchart(text: string, meter: LimitMeter): Diagram {
  const diagnostics = new Diagnostics();
  const flowchart = new Flowchart(meter, diagnostics);
  const { title, end } = readFrontMatter(text);
  flowchart.setHeader('title', title, NOWHERE);
  withoutStackTraces(() => {
    for (const line of readLines(text, end, meter.limits, diagnostics)) flowchart.add(line);
  });
  const statements = flowchart.finish();
  return {
    dialect: 'mermaid',
    statements,
    references: flowchart.references,
    diagnostics: diagnostics.list(),
  };
}
