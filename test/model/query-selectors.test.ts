import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compile } from '../support/compile';

const shop = compile(`
front[Boundary: Front]
back[Boundary: Back]
web[Service: Web] in front {tags: [public]}
app[Service: App] in front {tags: [public]}
gate[Service: Gate] {owner: core}
pay[Service: Pay] in back {tags: [pci]}
cards[[Store: Cards]] in back {tags: [pci]}
web --> gate --> pay --> cards
app --> web
flowpath "Buy" : web --> gate --> pay`);

test('a path takes selectors at its ends and for what it avoids', () => {
  expect(shop.getShortestPath('#public', '#pci')).toEqual(['web', 'gate', 'pay']);
  expect(shop.getShortestPath('app', 'Store')).toEqual(['app', 'web', 'gate', 'pay', 'cards']);
  expect(shop.getShortestPath('#public', '#pci', { avoid: ['owner=core'] })).toBeNull();
});

test('a node that both ends match belongs to the narrower', () => {
  expect(shop.getAllPaths('Service', '#pci')).toEqual([['gate', 'pay']]);
  expect(shop.getShortestPath('pay', 'back', { members: true })).toEqual(['pay', 'cards']);
});

test('a container stands for its members only when asked', () => {
  const members = true;
  expect([shop.getShortestPath('front', 'back'), shop.getDownstream('front')]).toEqual([null, []]);
  expect(shop.getAllPaths('front', 'back', { members })).toEqual([['web', 'gate', 'pay']]);
  expect(shop.getDownstream('front', 2, { members })).toEqual(['gate', 'pay']);
  expect(shop.getUpstream('back', undefined, { members })).toEqual(['gate', 'web', 'app']);
  expect(shop.getShortestPath('gate', 'cards', { members, avoid: ['back'] })).toBeNull();
});

test('flows and parts take selectors', () => {
  expect(shop.getFlowPathsBetween('#public', '#pci').map(({ name }) => name)).toEqual(['Buy']);
  expect(['Store', 'nobody', 'no ) selector'].flatMap((text) => shop.getNodeFlowPaths(text))).toEqual([]);
  expect([...shop.getSubgraphAround('Store').nodes.keys()]).toEqual(['back', 'pay', 'cards']);
});

test('an id wins over a selector', () => {
  const graph = compile('store[Service: A] --> b[[Store: B]] --> c[C]\n"#x"[D] --> c\nstyle b {tags: [x]}');
  expect([graph.getDownstream('store'), graph.getUpstream('#x')]).toEqual([['b', 'c'], []]);
});

test.each([
  ['#pubilc', 'No node has the tag #pubilc. Did you mean "public"?'],
  ['web, gaet', 'There is no node with the id or type "gaet". Did you mean "gate"?'],
  ['gaet', 'There is no node "gaet". Did you mean "gate"?'],
  ['no ) selector', 'There is no node "no ) selector".'],
])('%s throws', (text, message) => {
  expect(() => shop.getShortestPath('web', 'pay', { avoid: [text] })).toThrow(message);
});

test('the paths between two sets are those of a plain search', () => {
  const node = fc.integer({ min: 0, max: 6 });
  const roles = fc.array(fc.constantFrom('from', 'to', 'mid', 'mid'), { minLength: 5, maxLength: 5 });
  const property = fc.property(fc.array(fc.tuple(node, node), { maxLength: 18 }), roles, (links, rest) => {
    const role = ['from', 'to', ...rest];
    const lines = [
      ...role.map((tag, at) => `n${at}[n] {tags: [${tag}]}`),
      ...links.map(([a, b]) => `n${a} --> n${b}`),
    ];
    const graph = compile(lines.join('\n'));
    const ways = role.flatMap((tag, at) => (tag === 'from' ? [[at]] : []));
    for (const way of ways)
      for (const next of new Set(
        links.filter(([a]) => a === way.at(-1) && role[a] !== 'to').map(([, b]) => b),
      ))
        if (!way.includes(next) && role[next] !== 'from') ways.push([...way, next]);
    const expected = ways.filter((way) => role[way.at(-1)!] === 'to').map((way) => way.map((at) => `n${at}`));
    expect(graph.getAllPaths('#from', '#to').sort()).toEqual(expected.toSorted());
    expect(graph.getShortestPath('#from', '#to')?.length).toBe(expected.at(0)?.length);
  });
  fc.assert(property, { seed: 25, numRuns: 200 });
});
