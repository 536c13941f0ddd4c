import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readConfigFile } from '../../src/cli/input/config-file';
import { AST3DGenerator, Graph, type AST3DGraph } from '../../src/index';
import { project, ROOT } from '../support/cli';

// Release 0.1 wrote the graphs from the diagram, its model and the config.
const [DIAGRAM, CONFIG, GRAPHS] = ['diagram-0.1.md', 'config-0.1.json', 'graph-0.1.json'].map((name) =>
  join(ROOT, 'test/package/fixtures', name),
);
const stored: { diagrams: { graph: AST3DGraph }[] } = JSON.parse(readFileSync(GRAPHS, 'utf8'));

function build(...args: string[]): unknown {
  const { status, stdout, stderr } = project().run(['build', ...args, '-f', 'json', '-o', '-']);
  expect([status, stderr]).toEqual([0, '']);
  return JSON.parse(stdout);
}

/** Without all that a layout decides, which a release is free to improve. */
function unplaced(json: unknown): unknown {
  const placed = ['transform', 'boundingBox', 'faces', 'anchor', 'waypoints', 'bounds', 'camera'];
  return JSON.parse(
    JSON.stringify(json, (key, value: unknown) => (placed.includes(key) ? undefined : value)),
  );
}

it('opens stored graphs whole, with their positions', () => {
  const graphs = stored.diagrams.map(({ graph }) => Graph.fromJSON(graph));
  expect(
    graphs.map(({ nodes, connections, flowPaths, models }) =>
      [nodes, connections, flowPaths, models].map(({ size }) => size),
    ),
  ).toEqual([
    [9, 11, 3, 1],
    [4, 2, 1, 0],
  ]);
  expect(graphs.map((graph) => graph.toJSON())).toMatchObject(stored.diagrams.map(({ graph }) => graph));
  expect(build(GRAPHS)).toMatchObject(stored);
});

it('reads a stored diagram and config as the same graphs, without a warning', () => {
  expect(unplaced(build(DIAGRAM, '--config', CONFIG))).toMatchObject(unplaced(stored) as object);
});

it('keeps every setting of a stored config', () => {
  expect(new AST3DGenerator(readConfigFile(CONFIG)).getConfig()).toMatchObject({
    layout: { algorithm: 'grid', nodeSpacing: 4, layers: 6, nesting: true, seed: 7 },
    visual: { theme: 'custom', material: { metalness: 0.3, roughness: 0.5, opacity: 0.8 } },
    parser: { strict: true, mermaid: true },
    limits: { sourceSize: 100_000, nodes: 500, connections: 900, nestingDepth: 8, nameLength: 200 },
  });
});
