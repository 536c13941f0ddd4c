import { expect, it } from 'vitest';
import { Graph } from '../../src/index';
import { compileWith, generator, idsOf, matched, randomModel, seeds, written } from './support';

const messagesOf = ({ diagnostics }: Graph) => diagnostics.map(({ message }) => message).sort();

it('gives a model that is split over files the same graph as in one', () => {
  let deepest = 0;
  for (const seed of seeds(300)) {
    const { statements, ids, selectors, random, below, oneOf } = randomModel(seed);
    const pair = (arrow = '-->') => `${oneOf(ids)} ${arrow} ${oneOf(ids)}`;
    const model = [
      ...statements,
      `flowpath "chain" : ${pair()} --> ${oneOf(ids)}`,
      `flowpath "steps" {\n${pair()} : "go" {note: "Why"}\n${pair('<--')}\n}`,
      `style ${written(selectors(1))} {color: teal, tags: [c], legend: "Teal"}`,
      `forbid path ${written(selectors(1))} --> ${written(selectors(1))}`,
      `align row ${oneOf(ids)} ${oneOf(ids)}`,
      `${oneOf(ids)} --> undeclared`,
    ]
      .map((line) => ({ line, rank: random() }))
      .sort((a, b) => a.rank - b.rank)
      .map(({ line }) => line);

    const files: Record<string, string> = {};
    const finished: string[] = [];
    let count = 0;
    /** Moves stretches of the lines to files and fences in other folders, and imports some of them twice. */
    const split = (lines: string[], depth: number): string => {
      deepest = Math.max(deepest, depth);
      const kept: string[] = [];
      for (let at = 0; at < lines.length;) {
        if (finished.length > 0 && random() < 0.1) kept.push(`import "../${oneOf(finished)}"`);
        if (random() < 0.7 || depth > 3) kept.push(lines[at++]);
        else {
          const [name, isFence] = [`f${below(3)}/part${count++}`, random() < 0.4];
          const inner = split(lines.slice(at, (at += 1 + below(8))), depth + 1);
          const text = `title: Part\ndirection: BT\nhide ${oneOf(ids)}\n${inner}`;
          if (isFence)
            files[`${name}.md`] = `\`\`\`merfolk\nother[Other]\n\`\`\`\n\n\`\`\`merfolk\n${text}\n\`\`\`\n`;
          else files[`${name}.merfolk`] = text;
          finished.push(isFence ? `${name}.md#Part` : `${name}.merfolk`);
          kept.push(`import "../${finished.at(-1)}"`);
        }
      }
      return kept.join('\n');
    };
    const view = oneOf(['', `show ${written(selectors(1))}\nclose ${written(selectors(1))}\ncolor by owner`]);
    // The second form adds nothing to its import, so its model is a shared one.
    files['all/model.merfolk'] = split(model, 0);
    const whole = generator.generate(`look: flat\n${model.join('\n')}\n${view}`);
    for (const text of [
      files['all/model.merfolk'],
      'import "../all/model.merfolk"',
      'import "../all/model.merfolk"',
    ]) {
      const parted = compileWith(`look: flat\n${text}\n${view}`, files, 'docs/view.merfolk');
      expect(parted.toJSON(), `seed ${seed}`).toEqual(whole.toJSON());
      expect(messagesOf(parted), `seed ${seed}`).toEqual(messagesOf(whole));
    }
    expect(Graph.fromJSON(whole.toJSON()).toJSON()).toEqual(whole.toJSON());
  }
  expect(deepest).toBeGreaterThan(2);
});

it('keeps in a view exactly what its selectors say', () => {
  const seen = { smaller: 0, closed: 0, idle: 0 };
  for (const seed of seeds(1000)) {
    const { ids, links, tagged, statements, trailOf, withMembers, selectors } = randomModel(seed);
    const [show, hide, close] = [selectors(0), selectors(0).slice(1), selectors(0)];
    const view = [
      ...show.map((each) => `show ${each.text}`),
      ...(hide.length > 0 ? [`hide ${written(hide)}`] : []),
      ...(close.length > 0 ? [`close ${written(close)}`] : []),
    ].join('\n');
    const graph = compileWith(`import "model.merfolk"\n${view}`, { 'model.merfolk': statements.join('\n') });
    const context = `seed ${seed}\n${view}`;

    const hidden = withMembers(matched(hide));
    const wanted = (show.length > 0 ? withMembers(matched(show)) : ids).filter((id) => !hidden.includes(id));
    const kept = ids.filter((id) => wanted.some((inner) => trailOf(inner).includes(id)));
    const standIn = (id: string) => trailOf(id).findLast((outer) => matched(close).includes(outer)) ?? id;
    expect(idsOf(graph), context).toEqual(kept.filter((id) => standIn(id) === id));
    for (const { id, parent } of graph.nodes.values()) expect(parent, context).toBe(trailOf(id).at(1));

    const isFlowOnly = show.length > 0 && show.every(({ text }) => text.startsWith('flow'));
    const keyOf = (left: string, right: string, start: boolean, end: boolean) =>
      (start && !end ? [right, left, 1] : [left, right, Number(start) + Number(end)]).join();
    const expected = links
      .filter(
        ({ left, right }, at) =>
          kept.includes(left) && kept.includes(right) && (!isFlowOnly || tagged.includes(at)),
      )
      .filter(
        ({ left, right }) => standIn(left) !== standIn(right) || (left === right && standIn(left) === left),
      )
      .map(({ left, right, arrow }) =>
        keyOf(standIn(left), standIn(right), arrow.startsWith('<'), arrow.endsWith('>')),
      );
    const lines = [...graph.connections.values()].map(
      ({ source, target, arrowStart, arrowEnd, metadata }) => ({
        key: keyOf(source.nodeId, target.nodeId, arrowStart, arrowEnd),
        count: Number(metadata.merged ?? 1),
      }),
    );
    expect(lines.flatMap(({ key, count }) => Array<string>(count).fill(key)).sort(), context).toEqual(
      expected.sort(),
    );
    const closed = kept.filter((id) => standIn(id) !== id).map(standIn);
    const atClosed = lines
      .map(({ key }) => key)
      .filter((key) => key.split(',').some((id) => closed.includes(id)));
    expect(new Set(atClosed).size, context).toBe(atClosed.length);

    const idle = [...show, ...hide, ...close].filter((each) => each.ids.length === 0);
    expect(
      graph.diagnostics.filter(({ message }) => !/to close|hides all/.test(message)),
      context,
    ).toHaveLength(idle.length);
    seen.smaller += Number(kept.length < ids.length);
    seen.closed += Number(closed.length > 0);
    seen.idle += idle.length;
  }
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(50);
});

it.each(['link', 'path', 'cycles'])('finds a forbidden %s when a search of every way does', (form) => {
  const seen = { broken: 0, kept: 0 };
  for (const seed of seeds(800)) {
    const { ids, hops, statements, withMembers, selectors } = randomModel(seed, 8);
    const [from, to, unless] = [selectors(form === 'cycles' ? 0 : 1), selectors(1), selectors(0).slice(1)];
    const used = { link: [from, to], path: [from, to, unless], cycles: [from, unless] }[form]!;
    const excuse = form !== 'link' && unless.length > 0 ? ` unless ${written(unless)}` : '';
    const ends =
      form !== 'cycles'
        ? ` ${written(from)} --> ${written(to)}`
        : from.length > 0
          ? ` in ${written(from)}`
          : '';
    const rule = `forbid ${form}${ends}${excuse}`;
    // Rules are held against the model, whatever the view leaves.
    const { diagnostics } = generator.generate([...statements, rule, `show ${ids.at(-1)}`].join('\n'));
    const context = `seed ${seed}: ${rule}`;
    const idle = used.flat().filter((each) => each.ids.length === 0);
    if (idle.length > 0) {
      expect(
        diagnostics.map(({ code, severity }) => code + severity),
        context,
      ).toEqual(idle.map(() => 'ruleerror'));
      continue;
    }

    const [starts, targets, excused] = [from, to, unless].map((picked) => withMembers(matched(picked)));
    const ways = ids.map((id) => [id]);
    for (const way of ways)
      if (new Set(way).size === way.length)
        for (const next of new Set(hops.filter((hop) => hop.from === way.at(-1)).map((hop) => hop.to)))
          ways.push([...way, next]);
    const breaks = (way: string[]) => {
      const joins = starts.includes(way[0]) && targets.includes(way.at(-1)!);
      if (form === 'link') return way.length === 2 && joins;
      if (way.length < 2 || way.some((id) => excused.includes(id))) return false;
      return form === 'path'
        ? joins
        : way[0] === way.at(-1) && (from.length === 0 || way.every((id) => starts.includes(id)));
    };
    const breaches = ways.filter(breaks).map((way) => way.join(' → '));
    expect(diagnostics.length > 0, context).toBe(breaches.length > 0);
    for (const { code, message, line } of diagnostics) {
      const way = message.split(' breaks')[0];
      expect([code, breaches.includes(way)], context).toEqual(['rule', true]);
      const pointedAt = hops.filter(({ link }) => link === line - 1 - ids.length);
      expect(
        pointedAt.some((hop) => way.endsWith(`${hop.from} → ${hop.to}`)),
        context,
      ).toBe(true);
    }
    if (form === 'link')
      expect(diagnostics, context).toHaveLength(
        new Set(hops.filter((hop) => breaks([hop.from, hop.to])).map(({ link }) => link)).size,
      );
    seen[breaches.length > 0 ? 'broken' : 'kept']++;
  }
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(100);
});
