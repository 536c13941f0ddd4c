// Run it after `npm run build`: npx tsx examples/basic-usage.ts
import { AST3DGenerator, MarkdownProcessor } from 'merfolk-3d';
import { exportGraph } from 'merfolk-3d/export';

const text = `
graph3d "Library loans"
Desk{Component: Loans desk}
Catalogue((Service: Catalogue))
Loans[[Store: Loans]]
remind[Function: Send reminders]

Desk --> Catalogue : "looks up"
Loans -.-> remind : "overdue"
flowpath "borrow" : Desk --> Catalogue --> Loans
`;

// Text to a graph: every node has its place, and every connection its route.
const graph = new AST3DGenerator({ layout: { algorithm: 'hierarchical' } }).generate(text);
for (const { name, geometry, transform } of graph.nodes.values()) {
  const { x, y, z } = transform.position;
  console.log(`${name}: a ${geometry} at ${x}, ${y}, ${z}`);
}

// Ask it questions.
const stops = graph.traceFlowPath('borrow')?.nodes.map((node) => node.name) ?? [];
console.log(`borrow: ${stops.join(' > ')}`);

// Write it in any format.
const glb = await exportGraph(graph, 'glb');
console.log(`The GLB has ${glb.length} bytes`);

// In markdown, a mistake costs only its own line, and is reported at its place in the file.
const markdown = ['# Notes', '```merfolk', 'A[Function: a]', 'A -> A', '```'].join('\n');
for (const { diagnostics } of new MarkdownProcessor().processMarkdown(markdown)) {
  for (const { line, message, hint } of diagnostics) console.log(`Line ${line}: ${message}. ${hint}`);
}
