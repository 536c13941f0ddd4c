import fc from 'fast-check';
import { expect, it } from 'vitest';
import { diffGraphs } from '../../src/index';
import { seededRandom } from '../bench/generate-diagram';
import { compile } from '../support/compile';

const TYPES = ['Function', 'Hook', 'Module'];
const ARROWS = ['-->', '-.->'];
const ZONES = ['', 'north', 'south'];

/** A diagram as data, which can be edited and printed without the compiler's help. */
function randomDiagram(random: () => number) {
  let count = 0;
  const pick = <Item>(items: Item[]) => items[Math.floor(random() * items.length)];
  const some = (most: number) => Array.from({ length: Math.floor(random() * (most + 1)) });
  const newNode = () => ({
    ...{ id: `n${++count}`, name: `name ${count}` },
    ...{ type: pick(TYPES), zone: pick(ZONES), size: pick([0, 1, 2]) },
  });
  const nodes = [0, 0, ...some(8)].map(newNode);
  const links: { from: string; to: string; label: string; arrow: string; tags: string[] }[] = [];
  const used = new Set<string>();
  /** None with the ends and the label of another, past or present. */
  const addLink = () => {
    const link = { from: pick(nodes).id, to: pick(nodes).id, label: pick(['a', 'b']), arrow: pick(ARROWS) };
    if (used.has(`${link.from} ${link.to} ${link.label}`)) return undefined;
    used.add(`${link.from} ${link.to} ${link.label}`);
    return links[links.push({ ...link, tags: [] }) - 1];
  };
  some(14).forEach(addLink);
  for (const tag of ['p', 'q', 'r']) for (const link of links) if (random() < 0.2) link.tags.push(tag);

  const print = () => {
    const statements = [
      ...ZONES.slice(1).map((zone) => `${zone}[Boundary: ${zone}]`),
      ...nodes.map(
        ({ id, type, name, zone, size }) =>
          `${id}[${type}: ${name}] ${zone && `in ${zone}`} ${size ? `{size: ${size}}` : ''}`,
      ),
      ...links.map(({ from, to, label, arrow, tags }) => {
        const ends = arrow === '-->' && random() < 0.3 ? `${to} <-- ${from}` : `${from} ${arrow} ${to}`;
        return `${ends} : "${label}" ${tags.map((tag) => `#${tag}`).join(' ')}`;
      }),
      ...some(3).map(() => `%% comment ${random()}`),
    ];
    const shuffled = statements.map((text) => ({ text, at: random() })).sort((a, b) => a.at - b.at);
    return shuffled.map(({ text }) => text).join('\n');
  };
  return { nodes, links, pick, some, newNode, addLink, print };
}

/** Edits the diagram, each item at most once, and lists what a diff must say. */
function edit({ nodes, links, pick, some, newNode, addLink }: ReturnType<typeof randomDiagram>) {
  const edits: string[] = [];
  const other = <Item>(items: Item[], item: Item) => pick(items.filter((one) => one !== item));
  const textOf = ({ from, to, label }: (typeof links)[0]) => `connection ${from} ${to} ${label}`;
  const hopsOf = (tag: string) => links.filter(({ tags }) => tags.includes(tag)).map(textOf);
  const paths = ['p', 'q', 'r', 's'].map((tag) => ({ tag, before: hopsOf(tag) }));

  for (const node of nodes.slice(1)) {
    const field = pick(['removed', 'name', 'type', 'container', 'properties.size', '', '', '', '']);
    if (field === 'removed') nodes.splice(nodes.indexOf(node), 1);
    if (field === 'name') node.name += ' anew';
    if (field === 'type') node.type = other(TYPES, node.type);
    if (field === 'container') node.zone = other(ZONES, node.zone);
    if (field === 'properties.size') node.size = other([0, 1, 2], node.size);
    if (field)
      edits.push(field === 'removed' ? `removed node ${node.id}` : `changed node ${node.id} ${field}`);
  }
  for (const link of [...links]) {
    const hasEnds = [link.from, link.to].every((end) => nodes.some(({ id }) => id === end));
    const action = hasEnds ? pick(['remove', 'retype', 'untag', 'tag', '', '', '']) : 'remove';
    if (action === 'remove') edits.push(`removed ${textOf(links.splice(links.indexOf(link), 1)[0])}`);
    if (action === 'untag') link.tags = [];
    if (action === 'tag') link.tags = [...new Set([...link.tags, pick(['p', 's'])])];
    if (action !== 'retype') continue;
    link.arrow = other(ARROWS, link.arrow);
    edits.push(`changed ${textOf(link)} type`);
  }
  for (const node of some(2).map(newNode)) edits.push(`added node ${nodes[nodes.push(node) - 1].id}`);
  for (const link of some(4).map(addLink)) if (link) edits.push(`added ${textOf(link)}`);
  for (const { tag, before } of paths) {
    const after = hopsOf(tag);
    if (before.join() === after.join()) continue;
    if (before.length > 0 && after.length > 0) edits.push(`changed flowpath ${tag} hops`);
    else edits.push(`${after.length > 0 ? 'added' : 'removed'} flowpath ${tag}`);
  }
  return edits;
}

const settings = { seed: 17, numRuns: 400 };

it('gets back exactly the edits that were made, however the statements moved', () => {
  const property = fc.property(fc.nat(), (seed) => {
    const diagram = randomDiagram(seededRandom(seed));
    const before = compile(diagram.print());
    expect(before.diagnostics).toEqual([]);
    expect(diffGraphs(before, compile(diagram.print()))).toEqual([]);
    const edits = edit(diagram);
    const found = diffGraphs(before, compile(diagram.print())).map((one) => {
      const subject =
        one.kind === 'connection' ? [one.from, one.to, one.label] : [one.kind === 'node' ? one.id : one.name];
      return [one.change, one.kind, ...subject, ...(one.fields ?? []).map(({ field }) => field)].join(' ');
    });
    expect(found.sort()).toEqual(edits.sort());
  });
  fc.assert(property, settings);
});

it('marks each new step that has a way back, and spells out a shortest cycle through it', () => {
  const steps = fc.uniqueArray(fc.tuple(fc.nat(7), fc.nat(7)), { selector: String, maxLength: 16 });
  const chart = (list: number[][]) => compile(`graph\n${list.map(([a, b]) => `n${a} --> n${b}`).join('\n')}`);
  const property = fc.property(steps, fc.nat(16), (all, kept) => {
    const after = chart(all);
    const added = diffGraphs(chart(all.slice(0, kept)), after).filter((one) => one.kind === 'connection');
    const stepsOf = (ids: string[]) => ids.map((id, at) => `${id} → ${ids[(at + 1) % ids.length]}`);
    const spelledOut = added.flatMap(({ cycle = [] }) => stepsOf(cycle));
    expect(all.map(([a, b]) => `n${a} → n${b}`)).toEqual(expect.arrayContaining(spelledOut));
    for (const { from, to, text, closesCycle = false, cycle } of added) {
      const wayBack = after.getShortestPath(to, from);
      expect([closesCycle, spelledOut.includes(text)]).toEqual([!!wayBack, !!wayBack]);
      if (cycle) expect(cycle.length).toBe(wayBack!.length);
    }
  });
  fc.assert(property, settings);
});
