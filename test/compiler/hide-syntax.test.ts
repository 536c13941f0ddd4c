import { expect, it } from 'vitest';
import { ASTBuilder, MermaidParser } from '../../src/index';

const TEXT = 'P{Page: p}\nf[Function: f] in <>\nf --> P\nf --> Missing';

it('keeps the syntax out of what a caller sees, and still knows the places', () => {
  const parsed = new MermaidParser().parse(TEXT);
  expect(JSON.stringify([parsed.nodes, parsed.connections])).not.toMatch(/syntax|span/);
  expect(new ASTBuilder().build(parsed).diagnostics).toMatchObject([{ line: 4, column: 7 }]);
});

it('builds the same graph from a copy', () => {
  const parsed = new MermaidParser().parse(TEXT);
  const [copy, original] = [structuredClone(parsed), parsed].map((one) =>
    new ASTBuilder().build(one).toJSON(),
  );
  expect(copy).toEqual(original);
  expect([copy.nodes[0].metadata.typeWord, copy.nodes[1].parent]).toEqual(['Page', undefined]);
});
