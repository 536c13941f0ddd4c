// What 8f25f0d stored, and what programs that were written against it rely on.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { exportGraph } from '../../src/export';
import { AST3DGenerator, ASTBuilder, Connection, Graph, MermaidParser, Node } from '../../src/index';
import { project, ROOT } from '../support/cli';

// That release wrote the graphs from the diagrams and the config.
const [DIAGRAMS, CONFIG, GRAPHS] = ['diagram-8f25f0d.md', 'config-8f25f0d.json', 'graph-8f25f0d.json'].map(
  (name) => join(ROOT, 'test/package/fixtures', name),
);
const stored = JSON.parse(readFileSync(GRAPHS, 'utf8'));
const storedGraph = (title: string) => stored.diagrams.find((each) => each.graph.name === title).graph;
const TITLES = ['merfolk', 'flowchart', 'Checkout', 'class', 'state', 'er', 'Paying', 'architecture', 'big'];

const textOf = async (graph: Graph, format: 'svg' | 'merfolk') =>
  new TextDecoder().decode(await exportGraph(graph, format));

function build(...args: string[]) {
  const { status, stdout } = project().run(['build', ...args, '-f', 'json', '-o', '-']);
  expect(status).toBe(0);
  return JSON.parse(stdout);
}

/** Without all that a layout decides, which a release is free to improve. */
function unplaced(json: unknown) {
  const placed = `transform boundingBox faces anchor waypoints bounds camera nameOffset labelPosition
    lifeline tethers fragments lot group groups`.split(/\s+/);
  return JSON.parse(JSON.stringify(json, (key, value) => (placed.includes(key) ? undefined : value)));
}

describe('stored JSON', () => {
  it.each(TITLES)('of %s opens whole, as it was placed', (title) => {
    expect(Graph.fromJSON(storedGraph(title)).toJSON()).toMatchObject(storedGraph(title));
  });

  it('goes through the command unchanged, and can be placed afresh', () => {
    expect(build(GRAPHS)).toMatchObject(stored);
    const again = build(GRAPHS, '--layout', 'hierarchical');
    expect(unplaced(again)).toMatchObject(unplaced(stored));
    expect(again.diagrams[2].graph.fragments.map(({ branches }) => branches[0].kind)).toEqual([
      'loop',
      'alt',
      'rect',
    ]);
  });

  it.each([
    ['Checkout', ['>loop<', '[sold out]', 'Signed in', 'data-node="S#lifeline0"', '>8<']],
    ['class', ['«interface»', '1..*', 'data-connection="note0#tether0"']],
    ['er', ['varchar(80)', 'is made of']],
    ['Paying', ['[Container: TypeScript]']],
    ['big', ['53 nodes and', 'shown as', 'data-node="group 1"']],
  ])('of %s is drawn with all that belongs to its kind', async (title, parts) => {
    const svg = await textOf(Graph.fromJSON(storedGraph(title)), 'svg');
    expect(parts.filter((part) => !svg.includes(part))).toEqual([]);
  });
});

it('reads the stored diagrams and config as the same graphs, and passes in strict mode', () => {
  expect(unplaced(build(DIAGRAMS, '--config', CONFIG))).toMatchObject(unplaced(stored));
});

describe('a program', () => {
  const SEQUENCE = 'sequenceDiagram\nloop daily\nA->>B: Ping\nend';

  it('finds the kind and the timeline in metadata', () => {
    expect(new AST3DGenerator().generate(SEQUENCE).metadata).toMatchObject({
      diagramKind: 'sequence',
      timeline: [
        { kind: 'loop', value: 'daily' },
        { kind: 'message', value: 'conn_0' },
        { kind: 'end', value: 'loop' },
      ],
    });
  });

  it('changes the timeline between parsing and building', () => {
    const parsed = new MermaidParser().parse(SEQUENCE);
    (parsed.metadata.timeline as { value: string }[])[0].value = 'hourly';
    expect(new ASTBuilder().build(parsed).fragments[0].branches[0].value).toBe('hourly');
  });

  it('says through metadata what a graph of its own is, and what stands at a line’s end', async () => {
    const graph = new Graph('g', 'By hand');
    for (const [at, id] of ['a', 'b'].entries()) {
      graph.addNode(new Node(id, 'component', id));
      graph.getNode(id)!.setPosition({ x: 6 * at, y: 0, z: 0 });
    }
    graph.addConnection(new Connection('c', 'dataflow', { nodeId: 'a' }, { nodeId: 'b' }));
    graph.getConnection('c')!.metadata.targetLabel = 'many';
    graph.metadata = { diagramKind: 'sequence', timeline: [{ kind: 'opt', value: 'if asked' }] };
    expect(await textOf(graph, 'svg')).toContain('>many<');
    expect(await textOf(graph, 'merfolk')).toContain('opt: "if asked"');
  });

  it('gets no diagnostic, and no throw in strict mode, for a property or header of its own', () => {
    const generator = new AST3DGenerator({ parser: { strict: true } });
    expect(generator.generate('directions: north\nA[a] {colour: red}').diagnostics).toEqual([]);
  });
});
