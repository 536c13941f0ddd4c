import { describe, expect, it } from 'vitest';
import { Validator } from '../../src/compat/validator';
import { compileDocument } from '../../src/document/compile';
import { write } from '../../src/formats/merfolk/index';
import type { Graph } from '../../src/model/graph';
import { writeCompactGraph } from '../../src/model/json-writer';
import { formatted } from '../language/support';

const MODEL = `zone[Boundary: Zone] {owner: ops}
web[Service: Web] {owner: front, tags: [public]}
api[Service: API] in zone
db[[Store: Orders]] {tags: [pci]} in zone
around[Service: Odd]
web --> api : "calls"
api --> db : "reads"
api --> db : "writes"
web -.-> db
style #pci {legend: "Card data", color: red}
relstyle controlflow {legend: "Later"}
flowpath "Buy" {
  web --> api : "Order $5" {note: "Say \\"hi\\""}
  api --> db : "writes"
  api <-- db : "ok"
  api --> around
  web --> api
} : "All of it"
flowpath "Plain" : web --> api --> db
forbid link #public --> Store : "Go through a service"
forbid path owner=front --> "around" unless around api 2, db
forbid cycles in zone
`;

const compiled = (text: string) =>
  compileDocument(text, { path: 'v.merfolk', imports: (name) => ({ name, text: MODEL }) }).diagrams[0];

function printed(graph: Graph) {
  const warnings: string[] = [];
  const text = new TextDecoder().decode(write(graph, { onWarning: (message) => warnings.push(message) }));
  return { text, warnings };
}

const said = (graph: Graph) => [
  writeCompactGraph(graph),
  graph.diagnostics.map(({ message }) => message).sort(),
];
const fromJson = (graph: Graph) => compileDocument(JSON.stringify(graph)).diagrams[0].model;

describe('the Merfolk text of a view', () => {
  it.each([
    '',
    'show around web\nhide "around"\ncolor by owner',
    'graph3d Closed\nclose zone',
    'show flow "Buy"',
    'show flow "Buy" as sequence',
    'buyer[Person: Buyer] --> web\nshow downstream buyer 2, #pci',
  ])('stands alone, and reads back as the same view and model: %s', (view) => {
    const diagram = compiled(`import "m.merfolk"\n${view}`);
    const { text, warnings } = printed(diagram.model);
    expect(warnings).toEqual([]);
    const [before, after] = [diagram.model, compileDocument(text).diagrams[0].model];
    expect(said(after)).toEqual(said(before));
    expect(after.viewOf?.nodes.size).toBe(before.viewOf?.nodes.size);
    expect(text).toContain('forbid path owner=front --> "around" unless around api 2, db\n');
    expect(formatted(text)).toBe(text);
    expect(printed(diagram.place()).text).toBe(text);
  });

  it('has a block for steps that a chain cannot say', () => {
    expect(printed(compiled(MODEL).model).text).toContain(
      MODEL.slice(MODEL.indexOf('flowpath'), MODEL.indexOf('forbid')),
    );
  });

  it('is of the view alone once a program has changed that, and says so', () => {
    const { model: view } = compiled('import "m.merfolk"\nshow zone');
    view.getNode('db')!.name = 'Changed';
    const { text, warnings } = printed(view);
    expect(text).toContain('Changed');
    expect(text).not.toContain('Web');
    expect(warnings).toEqual([expect.stringContaining('the rest of the model')]);
  });

  it('leaves the row for nodes without a value to color by', () => {
    const view = compiled('a[A] {owner: x}\nb[B]\ncolor by owner').place();
    const { legend } = compiled(printed(fromJson(view)).text).model.visual;
    expect(legend).toEqual(view.visual.legend);
    expect(printed(fromJson(view)).text).not.toContain('No owner');
  });

  it('is, from JSON, what that holds', () => {
    const view = compiled('import "m.merfolk"\nhide "around"\nclose zone\ncolor by owner').place();
    const { text, warnings } = printed(fromJson(view));
    expect(text).toContain('style db {legend: "Card data"}');
    expect(text).toMatch(/close zone\ncolor by owner\n$/);
    expect([...compiled(text).model.nodes.keys()]).toEqual([...view.nodes.keys()]);
    expect(warnings).toEqual([expect.stringContaining('Breaks a rule')]);
  });
});

it('validates the new statements line by line', () => {
  const lines = `import "m.merfolk"\nshow around a\ncolor by owner\n${MODEL}`.split('\n');
  expect(lines.filter((line) => !Validator.validateMermaidLine(line).valid)).toEqual([]);
  expect(Validator.validateMermaidLine('flowpath "Buy" {').type).toBe('connection');
  expect(Validator.validateMermaidLine('forbid link a').valid).toBe(false);
});
