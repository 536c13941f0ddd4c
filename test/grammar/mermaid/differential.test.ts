import fc from 'fast-check';
import { expect, test } from 'vitest';
import { AST3DGenerator } from '../../../src/index';
import { loadMermaid, readWithMermaid } from '../../support/mermaid';
import { fuzzing } from '../../support/mutate';
import { randomFlowchart } from './random-flowchart';

const RUNS = fuzzing(150);
const LINES = { normal: 'solid', dotted: 'dashed', thick: 'thick' };

/** Mermaid keeps markup in its labels, so only those without any can be compared. */
const isPlain = (label: string) => /^[\p{L}\p{N} !?.,;%()[\]{}]*$/u.test(label);
const tidy = (label: string) => label.trim().replace(/ +/g, ' ');
const last = (styles: string[] = [], key: string) =>
  styles
    .findLast((style) => style.startsWith(`${key}:`))
    ?.slice(key.length + 1)
    .trim();

test('random flowcharts have the nodes, nesting, links and colours that Mermaid finds', async () => {
  const mermaid = await loadMermaid();
  const generator = new AST3DGenerator({ layout: { algorithm: 'none' } });
  let compared = 0;
  const property = fc.asyncProperty(randomFlowchart, async (text) => {
    const theirs = await readWithMermaid(mermaid, text).catch(() => undefined);
    // Mermaid parses a subgraph that is declared twice or mentioned as a node, but may then fail to draw it.
    const groups = theirs?.nodes.filter((node) => node.isGroup).map((node) => node.id) ?? [];
    if (
      !theirs ||
      new Set(groups).size < groups.length ||
      (/subgraph ops/.test(text) && text.split('ops').length > 2)
    )
      return;
    compared++;
    const graph = generator.generate(text);
    expect(graph.diagnostics).toEqual([]);
    expect([...graph.nodes.keys()].sort()).toEqual(theirs.nodes.map((node) => node.id).sort());
    for (const { id, label, parentId, isGroup, cssStyles } of theirs.nodes) {
      const node = graph.getNode(id)!;
      expect([node.parent, node.type === 'boundary']).toEqual([parentId, isGroup]);
      if (isPlain(label)) expect(node.name).toBe(tidy(label));
      if (last(cssStyles, 'fill')) expect(node.visual.color).toBe(last(cssStyles, 'fill'));
    }
    const links = theirs.edges.filter((edge) => edge.pattern !== 'invisible');
    expect(graph.connections.size).toBe(links.length);
    [...graph.connections.values()].forEach((connection, index) => {
      const { start, end, label, pattern, minlen, arrowTypeStart, arrowTypeEnd, style } = links[index];
      expect(connection).toMatchObject({
        source: { nodeId: start },
        target: { nodeId: end },
        arrowStart: arrowTypeStart !== 'none',
        arrowEnd: arrowTypeEnd !== 'none',
        visual: { lineStyle: LINES[pattern as keyof typeof LINES] },
      });
      expect(connection.metadata.length ?? 1).toBe(minlen);
      expect(connection.metadata.color).toBe(last(style, 'stroke'));
      if (isPlain(label)) expect(connection.label ?? '').toBe(tidy(label));
    });
  });
  await fc.assert(property, RUNS);
  expect(compared).toBeGreaterThan(RUNS.numRuns / 3);
}, 0);
