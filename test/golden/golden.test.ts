// What each stage makes of one small diagram of each kind. After a change that is meant: npx vitest run test/golden -u
import { readdirSync, readFileSync } from 'node:fs';
import { join, parse } from 'node:path';
import { describe, expect, it } from 'vitest';
import { parseDot } from '../../grammar/dot';
import { parseDiagram } from '../../grammar/index';
import { LimitMeter } from '../../grammar/limits';
import { DIAGRAM_KINDS } from '../../grammar/vocabulary';
import { compileDocument, DEFAULT_CONFIG } from '../../src/index';
import { writeCompactGraph } from '../../src/model/json-writer';
import { place } from '../../src/placement/arrange';

const FOLDER = join(import.meta.dirname, 'fixtures');
const sources = readdirSync(FOLDER).filter((name) => !name.endsWith('.json'));

/** Spans and points stand on one line each, so that a change reads well in a diff. */
function short(_: string, value) {
  if (value instanceof Map) return Object.fromEntries(value);
  if (value?.endColumn) return `${value.line}:${value.column}-${value.endLine}:${value.endColumn}`;
  return value?.z === undefined ? value : `${value.x} ${value.y} ${value.z}`;
}

const byId = (items: { id: string }[]) => new Map(items.map(({ id, ...rest }) => [id, rest]));

it('has a diagram of each kind', () => {
  expect(sources.map((name) => parse(name).name).sort()).toEqual(
    [...DIAGRAM_KINDS, 'flowchart', 'merfolk'].sort(),
  );
});

describe.each(sources)('%s', (path) => {
  const text = readFileSync(join(FOLDER, path), 'utf8').replaceAll('\r', '');
  const model = () => compileDocument(text, { path }).diagrams[0].model;
  const stages = {
    ast: () => (path.endsWith('.dot') ? parseDot : parseDiagram)(text, new LimitMeter(DEFAULT_CONFIG.limits)),
    model: () => {
      const { name, nodes, connections, flowPaths, metadata, notation } = writeCompactGraph(model());
      const unplaced = nodes.map((node) => ({ ...node, transform: undefined }));
      return { name, nodes: unplaced, connections, flowPaths, metadata, notation };
    },
    placement: () => {
      const placement = place(model(), { ...DEFAULT_CONFIG.layout, algorithm: 'hierarchical' });
      return { ...placement, nodes: byId(placement.nodes), connections: byId(placement.connections) };
    },
  };

  it.each(Object.keys(stages))('has its %s', (stage) =>
    expect(`${JSON.stringify(stages[stage](), short, 1)}\n`).toMatchFileSnapshot(
      join(FOLDER, `${parse(path).name}.${stage}.json`),
    ),
  );
});
