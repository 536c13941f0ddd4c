import Ajv from 'ajv';
import { describe, expect, it } from 'vitest';
import schema from '../../src/generated/graph.schema.json';
import { AST3DGenerator, Graph, type AST3DGraph } from '../../src/index';
import { writeCompactGraph } from '../../src/model/json-writer';

const graph = new AST3DGenerator().generate(AST3DGenerator.getExampleSyntax());

it('is plain data that meets the published schema', () => {
  const json = graph.toJSON();
  expect(JSON.parse(JSON.stringify(json))).toStrictEqual(json);
  expect(new Ajv().validate(schema, json)).toBe(true);
});

it('shares nothing with the graph', () => {
  const json = graph.toJSON();
  const before = JSON.stringify(json);
  json.nodes[0].metadata.x = json.nodes[0].transform.position.x = json.connections[0].source.anchor!.x = 99;
  json.flowPaths[0].nodeSequence.pop();
  expect(JSON.stringify(graph)).toBe(before);
});

it('comes back whole from the compact form', () => {
  expect(Graph.fromJSON(writeCompactGraph(graph)).toJSON()).toEqual(graph.toJSON());
});

describe('reading refuses', () => {
  it.each<[string, (json: AST3DGraph) => unknown]>([
    ['its formatVersion is 2', (json) => Object.assign(json, { formatVersion: 2 })],
    ['nodes[1].geometry must be one of cube', (json) => Object.assign(json.nodes[1], { geometry: 'plane' })],
    ['nodes[0] has no transform', (json) => Object.assign(json.nodes[0], { transform: undefined })],
    ['nodes[1].id repeats "Web"', (json) => (json.nodes[1].id = 'Web')],
    ['connections[0] refers to "gone"', (json) => (json.connections[0].target.nodeId = 'gone')],
    ['flowPaths[0] refers to "gone"', (json) => json.flowPaths[0].connectionIds.push('gone')],
    ['"Api" is inside itself', (json) => (json.nodes[1].parent = 'resize')],
    [
      'without its three corners',
      (json) =>
        (json.models = [
          { path: 'm', extent: json.bounds.size, parts: [{ positions: [0, 0, 0], indices: [0, 0, 1] }] },
        ]),
    ],
  ])('with: %s', (message, spoil) => {
    const json = graph.toJSON();
    spoil(json);
    expect(() => Graph.fromJSON(json)).toThrow(message);
  });

  it.each([null, 'text', []])('%j', (json) =>
    expect(() => Graph.fromJSON(json)).toThrow('Not a valid graph'),
  );
});
