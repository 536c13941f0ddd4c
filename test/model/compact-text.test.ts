import { expect, it } from 'vitest';
import { AST3DGenerator } from '../../src/index';
import { compactGraphText, writeCompactGraph } from '../../src/model/json-writer';

it.each([
  'C[Boundary: C]\nA[Database: a] in C {__proto__: 1, tags: [x]}\nB[b] --> A : "`**saves**`"\nflowpath "f" : B --> A',
  'sequenceDiagram\n  A->>+B: Hello\n  Note over A: Waits\n  B-->>-A: Hi',
])('writes %j as the same text with and without a copy', (source) => {
  const graph = new AST3DGenerator().generate(source);
  expect(graph.connections.size).toBeGreaterThan(0);
  expect(compactGraphText(graph)).toBe(JSON.stringify(writeCompactGraph(graph)));
});
