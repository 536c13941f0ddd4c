import type { Diagnostic } from '../../grammar/diagnostic';
import type { MerfolkBlock } from '../document/diagram';
import type { Graph } from '../model/graph';
import type { AST3DGraph } from '../model/types';
import { escapeHtml } from '../text/escape';

export interface ProcessedDiagram {
  /** What could be built. */
  graph: Graph;
  block: MerfolkBlock;
  /** Worked out on first use. */
  readonly json: AST3DGraph;
  errors: string[];
  diagnostics: Diagnostic[];
}

export interface MarkdownReport {
  totalBlocks: number;
  validBlocks: number;
  errorBlocks: number;
  diagrams: ProcessedDiagram[];
  /** Of the diagrams without errors. */
  summary: {
    totalNodes: number;
    totalConnections: number;
    nodeTypes: Record<string, number>;
    connectionTypes: Record<string, number>;
  };
}

function countTypes(items: readonly { type: string }[]): Record<string, number> {
  const counts: Record<string, number> = {};
  for (const { type } of items) counts[type] = (counts[type] ?? 0) + 1;
  return counts;
}

export function reportOn(diagrams: ProcessedDiagram[]): MarkdownReport {
  const graphs = diagrams.filter(({ errors }) => errors.length === 0).map(({ graph }) => graph);
  const nodes = graphs.flatMap((graph) => [...graph.nodes.values()]);
  const connections = graphs.flatMap((graph) => [...graph.connections.values()]);
  return {
    totalBlocks: diagrams.length,
    validBlocks: graphs.length,
    errorBlocks: diagrams.length - graphs.length,
    diagrams,
    summary: {
      totalNodes: nodes.length,
      totalConnections: connections.length,
      nodeTypes: countTypes(nodes),
      connectionTypes: countTypes(connections),
    },
  };
}

function section({ block, graph, errors }: ProcessedDiagram): string {
  const problems = errors.map((error) => `<li>${escapeHtml(error)}</li>`).join('');
  return `<h2>${escapeHtml(block.title ?? `Diagram ${block.index + 1}`)}</h2>
<p>Lines ${block.lineStart} to ${block.lineEnd}: ${graph.nodes.size} nodes, ${graph.connections.size} connections.</p>
${problems && `<ul class="errors">${problems}</ul>`}
<pre><code>${escapeHtml(block.content)}</code></pre>`;
}

export function reportPage({ totalBlocks, validBlocks, diagrams, summary }: MarkdownReport): string {
  const byType = (counts: Record<string, number>): string =>
    Object.entries(counts)
      .map(([type, count]) => `${count} ${type}`)
      .join(', ');
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Diagram report</title>
<style>
:root { color-scheme: light dark; font: 16px/1.5 system-ui, sans-serif }
body { max-width: 52rem; margin: 2rem auto; padding: 0 1rem }
th { text-align: left; padding-right: 1.5rem }
td { padding-right: 1.5rem }
pre { padding: 1rem; overflow: auto; border-radius: 6px; background: #8882 }
.errors { color: #d33 }
</style>
<h1>Diagram report</h1>
<table>
<tr><th>Diagrams<td>${totalBlocks}<td>${validBlocks} without errors
<tr><th>Nodes<td>${summary.totalNodes}<td>${byType(summary.nodeTypes)}
<tr><th>Connections<td>${summary.totalConnections}<td>${byType(summary.connectionTypes)}
</table>
${diagrams.map(section).join('\n')}
</html>
`;
}
