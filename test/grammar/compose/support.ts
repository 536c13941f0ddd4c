import { AST3DGenerator } from '../../../src/index';

/** `compose.yaml` with these files around it, not placed. */
export const read = (text: string, files: Record<string, string> = {}, limits = {}) =>
  new AST3DGenerator({ layout: { algorithm: 'none' }, limits }).generate(text, {
    path: 'compose.yaml',
    load: (path) => new Map(Object.entries({ 'compose.yaml': text, ...files })).get(path),
  });

/** Each argument is a service on a line of its own, from line 2. */
export const services = (...lines: string[]) => `services:\n${lines.map((line) => `  ${line}\n`).join('')}`;

export const pairs = (graph) =>
  [...graph.connections.values()].map((c) => `${c.source.nodeId}>${c.target.nodeId}`);

export const reasons = (graph) =>
  [...graph.connections.values()].map(
    ({ metadata }, at) => `${pairs(graph)[at]} ${metadata.foundIn} ${metadata.foundAt}`,
  );

export const parents = (graph) =>
  Object.fromEntries([...graph.nodes.values()].map(({ id, parent }) => [id, parent]));

export const findings = (graph) =>
  [...graph.diagnostics, ...graph.notes].map(
    ({ severity, file, line, message }) => `${severity} ${file}:${line} ${message}`,
  );
