import { describe, expect, it } from 'vitest';
import { diffGraphs, Graph, type DiffOptions } from '../../src/index';
import { changeGraph } from '../../src/model/diff/change-graph';
import { changesOf, compare } from '../../src/model/diff/compare';
import { stepsIn } from '../../src/model/flow-steps';
import { compareViews } from '../../src/view/compare-views';
import { compile } from '../support/compile';

const brief = (before: string, after: string, options?: DiffOptions) =>
  diffGraphs(compile(before), compile(after), options).map(({ change, text, fields = [] }) =>
    [change, text, ...fields.map(({ field }) => field)].join(' | '),
  );

describe('only the structure', () => {
  const only = 'structure';
  const DRAWING = `web[Service: Web shop] {color: red, description: "Sells"}
api[Service: Orders API] {owner: core}
db[[Store: Orders]]
web --> api : "reads"
web -.-> api : "writes"
api <--> db
flowpath "Buy" : web --> api`;

  it('ignores words, looks, flows, and how many lines say one thing', () => {
    expect(brief(DRAWING, 'flowchart LR\ndb --> api --> db\nweb ==> api', { only })).toEqual([]);
    expect(brief('graph\na --- b', 'graph\nb --> a', { only })).toEqual([]);
    expect(brief('classDiagram\nA --> B\nnote for A "Why"', 'classDiagram\nA ..> B', { only })).toEqual([]);
  });

  it('sees nodes, containers and directions', () => {
    expect(brief(DRAWING, 'graph\nsubgraph zone\ndb\nend\napi --> db\napi --> web', { only })).toEqual([
      'added | zone',
      'changed | db | container',
      'added | api → web',
      'removed | web → api',
      'removed | db → api',
    ]);
  });

  it('pairs a scan’s numbered nodes by their names', () => {
    const scan = 'graph\n0[web] --> 1[api] --> 2[db]\n0 --> 2';
    expect(brief('graph\nweb -->|calls| api --> db', scan, { only })).toEqual(['added | web → db']);
  });

  it('refuses any other word', () => {
    expect(() => brief('A[a]', 'A[a]', Object({ only: 'labels' }))).toThrow('only must be "structure"');
  });
});

describe('a scenario', () => {
  const scenario = (...steps: string[]) =>
    `a[a] --> b[b]\na --> c[c]\nflowpath "Go" {\n${steps.join('\n')}\n}`;
  const [FIRST, SECOND] = ['a --> b', 'a --> c'];

  it.each([
    ['a label', [`${FIRST} : "Get"`, SECOND], ['a → b: Get', 'a → c']],
    ['a note', [`${FIRST} {note: "Once"}`, SECOND], ['a → b (Once)', 'a → c']],
    ['the order', [SECOND, FIRST], ['a → c', 'a → b']],
    ['a reply', [FIRST, 'a <-- b', SECOND], ['a → b', 'a ← b', 'a → c']],
    ['a step without a connection', [FIRST, SECOND, 'b --> c'], ['a → b', 'a → c', 'b → c']],
  ])('changes with %s', (_, steps, after) => {
    expect(diffGraphs(compile(scenario(FIRST, SECOND)), compile(scenario(...steps)))).toMatchObject([
      { kind: 'flowpath', fields: [{ field: 'steps', before: ['a → b', 'a → c'], after }] },
    ]);
  });

  it('does not change with the connections’ numbers, and keeps its steps in the picture', () => {
    const text = scenario(`${FIRST} : "Get"`, 'a <-- b', 'b --> c');
    const [before, after] = [`x[x] --> a\n${text}`, text].map((each) => compile(each));
    const comparison = compare(before, after);
    expect(comparison.flowPaths).toEqual([]);
    const picture = Graph.fromJSON(changeGraph(comparison, changesOf(comparison)).toJSON());
    const steps = stepsIn(picture, picture.getFlowPathByName('Go')!);
    expect(steps).toEqual(after.getFlowPathByName('Go')!.steps);
    expect(picture.getConnection(steps[0].connectionId!)?.target.nodeId).toBe('b');
  });
});

describe('a closed container', () => {
  const VIEW = `zone[Boundary: Zone]
rest[Boundary: Rest]
a[a] in zone
b[b] in zone
c[c] in rest
a --> b
b --> c
close zone, rest`;

  it.each([
    ['gains a member', `${VIEW}\nd[d] in zone`, 'added | d'],
    ['has a member renamed', VIEW.replace('a[a]', 'a[x]'), 'changed | a (x) | name'],
    ['gains a connection inside', `${VIEW}\nb --> a`, 'added | b → a'],
    ['gains a flow path inside', `${VIEW}\nflowpath "Go" : a --> b`, 'added | Go'],
  ])('is opened when it %s', (_, after, change) => {
    expect(brief(VIEW, after)).toEqual([change]);
  });

  it('stays closed when it holds no change, or is all new', () => {
    const after = `${VIEW}\nb --> a\nmore[Boundary: More]\nd[d] in more\nclose more`;
    const { match } = compareViews(compile(VIEW), compile(after));
    expect([...match.versions.after.nodes.keys()]).toEqual(['zone', 'rest', 'a', 'b', 'more']);
  });

  it('is opened when it is new and a node has moved into it', () => {
    const after = `more[Boundary: More]\n${VIEW.replace('a] in zone', 'a] in more')}\nclose more`;
    expect(brief(VIEW, after)).toEqual(['added | more (More)', 'changed | a | container']);
  });

  it('is a change itself', () => {
    expect(brief(VIEW.replace(', rest', ''), VIEW)).toContain('changed | rest (Rest) | holds');
  });
});

it('a note changes with what it is about', () => {
  const text = 'sequenceDiagram\nA->>B: hi\nNote over A: hm';
  expect(brief(text, text.replace('over A', 'over A,B'))).toEqual(['changed | hm | about']);
});
