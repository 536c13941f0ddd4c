import { appendFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parseBigJson } from '../../src/cli/input/big-json';
import { project } from '../support/cli';

const outcome = (parse: () => unknown) => {
  try {
    return parse();
  } catch (error) {
    return (error as Error).name;
  }
};

it('agrees with JSON.parse, on whole files and on damaged ones', () => {
  const items = fc.oneof(fc.array(fc.jsonValue({ maxDepth: 2 })), fc.jsonValue({ maxDepth: 1 }));
  const graph = fc.record({ name: fc.string({ unit: 'binary' }), nodes: items, connections: items });
  const file = fc.oneof(graph, fc.record({ diagrams: fc.array(fc.record({ graph }), { maxLength: 2 }) }));
  const damage = fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom('', ...'{}[]",:\\ 1'));
  const property = fc.property(file, fc.nat(2), damage, (json, indent, [place, cut, put]) => {
    const whole = JSON.stringify(json, null, indent);
    const at = place % whole.length;
    for (const bytes of [whole, whole.slice(0, at) + put + whole.slice(at + cut)].map((text) =>
      Buffer.from(text),
    ))
      expect(outcome(() => parseBigJson(bytes))).toEqual(outcome(() => JSON.parse(String(bytes))));
  });
  fc.assert(property, { seed: 19, numRuns: 1000 });
});

it('reads back JSON that is longer than the longest string', () => {
  const { run, read, write, path } = project({ 'a.merfolk': 'A[é] --> B[b]' });
  run(['build', 'a.merfolk', '-o', 'a.json']);
  const [start, rest] = read('a.json').split('"nodes":[');
  write('big.json', `${start}"nodes":[`);
  appendFileSync(path('big.json'), Buffer.alloc(2 ** 29, ' '));
  appendFileSync(path('big.json'), rest);
  expect(run(['build', 'big.json', '-f', 'json', '-o', '-']).stdout).toBe(read('a.json'));
});

it('does not hold JSON on standard input to the limit of source text', () => {
  const { run } = project({ 'merfolk.config.json': '{"limits": {"sourceSize": 20}}' });
  const build = (input: string) => run(['build', '-', '-f', 'json', '-o', '-'], { input }).stdout;
  const json = build('A[a] --> B[b]');
  expect([json.length > 1000, build(json)]).toEqual([true, json]);
});
