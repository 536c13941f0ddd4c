import { describe, expect, it } from 'vitest';
import { exportGraph } from '../../src/export';
import { compileDocument, diffGraphs, Graph } from '../../src/index';
import { generateDiagram } from '../bench/generate-diagram';
import { fenced, project } from '../support/cli';

const PAIR = 'A[Database: a] --> B[Queue: b]';

const placed = (text: string, options = {}) => compileDocument(text, options).diagrams[0].place();
const modeOf = (text: string, options = {}) => placed(text, options).placement.mode;

describe('the look', () => {
  it.each([
    [PAIR, 'isometric'],
    ['architecture-beta\nservice a(server)[a]', 'isometric'],
    ['flowchart LR\na --> b', 'flat'],
    ['classDiagram\nA <|-- B', 'flat'],
    [`${PAIR}\nalign row A B`, 'flat'],
    [`${PAIR}\nC[c] {position: "9,0,0"}`, 'flat'],
    [`look: floors\n${PAIR}`, 'floors'],
    ['flowchart LR\n  %% look: isometric\na --> b', 'isometric'],
    ['%% look: floors\nerDiagram\nA ||--o{ B : has', 'floors'],
    ['flowchart LR\n%% look: at this one\na --> b', 'flat'],
    ['---\nconfig:\n  look: handDrawn\n---\nflowchart LR\na --> b', 'flat'],
    ['flowchart LR\r\n%% look: isometric\r\na --> b', 'isometric'],
    ['sequenceDiagram\n%% look: isometric\nA->>B: hello', 'sequence'],
  ])('of %j is %s', (text, mode) => expect(modeOf(text)).toBe(mode));

  it('is taken from the flag, then the fence, the header and the config', () => {
    const config = { visual: { look: 'floors' } };
    const [header, fence] = [`look: flat\n${PAIR}`, 'merfolk look=isometric'];
    expect(modeOf(PAIR, { config })).toBe('floors');
    expect(modeOf(header, { config })).toBe('flat');
    expect(modeOf(fenced(header, fence), { config })).toBe('isometric');
    expect(modeOf(fenced(header, fence), { config, layout: { look: 'floors' } })).toBe('floors');
    expect(modeOf(header, { config, layout: { look: 'auto' } })).toBe('isometric');
  });

  it.each([
    [`look: flors\n${PAIR}`, 'near-miss'],
    ['flowchart LR\n%% look: flors\na --> b', 'near-miss'],
    [fenced(PAIR, 'merfolk look=flors'), 'bad-option'],
    [`look: floors\n${PAIR}\nalign row A B`, 'bad-option'],
  ])('gives a note, and no warning, for %j', (text, code) => {
    const { notes, diagnostics } = compileDocument(text);
    expect([notes.map((note) => note.code), diagnostics]).toEqual([[code], []]);
  });

  it('draws a big diagram whole when it is asked for', async () => {
    const text = generateDiagram(160);
    expect(modeOf(text)).toBe('city');
    for (const look of ['isometric', 'floors', 'flat']) {
      const graph = placed(text, { layout: { look } });
      const svg = new TextDecoder().decode(await exportGraph(graph, 'svg'));
      expect([graph.placement.mode, svg.match(/data-name=/g)!.length]).toEqual([look, graph.nodes.size]);
    }
  });

  it.each(['isometric', 'floors'])('is stored: %s draws the same from JSON', async (look) => {
    const graph = placed(`look: ${look}\nZ[Boundary: z]\n${PAIR}\nC[Cache: c] in Z\nB --> C : "on"`);
    const stored = Graph.fromJSON(JSON.parse(JSON.stringify(graph)));
    expect(await exportGraph(stored, 'svg')).toEqual(await exportGraph(graph, 'svg'));
  });

  it('and the objects are kept in Merfolk text', async () => {
    const text = new TextDecoder().decode(await exportGraph(placed(`look: floors\n${PAIR}`), 'merfolk'));
    const again = placed(text);
    expect([again.placement.mode, again.getNode('A')!.object]).toEqual(['floors', 'database']);
    expect(again.getNode('B')!.metadata.typeWord).toBe('Queue');
  });

  it('has a diff tell when one object takes the place of another', () => {
    const [cache, database, store] = ['Cache', 'Database', 'Store'].map((word) => placed(`A[[${word}: a]]`));
    expect(JSON.stringify(diffGraphs(cache, database))).toContain(
      '{"field":"object","before":"cache","after":"database"}',
    );
    expect(JSON.stringify(diffGraphs(store, database))).not.toContain('"object"');
  });

  it('places stored JSON afresh only under --look, which names its choices', () => {
    const { run, read } = project({ 'a.merfolk': PAIR });
    run(['build', 'a.merfolk', '--look', 'flat', '-o', 'flat.json']);
    run(['build', 'flat.json', '-o', 'same.json']);
    run(['build', 'flat.json', '--look', 'isometric', '-o', 'ground.json']);
    const modes = ['same', 'ground'].map((name) => /"mode": ?"(\w+)"/.exec(read(`${name}.json`))![1]);
    expect(modes).toEqual(['flat', 'isometric']);
    expect(run(['build', 'a.merfolk', '--look', 'round'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('isometric, floors, flat'),
    });
  });
});
