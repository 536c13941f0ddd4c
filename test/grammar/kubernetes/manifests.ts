import { stringify } from 'yaml';
import { AST3DGenerator } from '../../../src/index';

/** `shop/web` is the name `web` in the namespace `shop`. */
export function manifest(kind: string, path: string, rest: object = {}, metadata: object = {}) {
  const [name, namespace] = path.split('/').reverse();
  return { apiVersion: 'v1', kind, metadata: { name, namespace, ...metadata }, ...rest };
}

const labelsOf = (path: string) => ({ app: path.split('/').at(-1) });

export const templateOf = (path: string, container: object = {}, pod: object = {}) => ({
  metadata: { labels: labelsOf(path) },
  spec: { containers: [{ name: 'main', image: 'own', ...container }], ...pod },
});

export const workload = (path: string, container = {}, { kind = 'Deployment', pod = {}, spec = {} } = {}) =>
  manifest(kind, path, { spec: { template: templateOf(path, container, pod), ...spec } });

export const service = (path: string, spec: object = {}) =>
  manifest('Service', path, { spec: { selector: labelsOf(path), ...spec } });

export const served = (...paths: string[]) => paths.flatMap((path) => [workload(path), service(path)]);

export const env = (values: Record<string, string>) => ({
  env: Object.entries(values).map(([name, value]) => ({ name, value })),
});

export const yaml = (...documents: object[]) => documents.map((each) => stringify(each)).join('---\n');

/** Reads the first of the files. */
export function readFiles(files: Record<string, string>) {
  const [[path, text]] = Object.entries(files);
  const generator = new AST3DGenerator({ layout: { algorithm: 'none' } });
  const graph = generator.generate(text, { path, load: (name) => files[name] });
  const connections = [...graph.connections.values()];
  return {
    graph,
    ids: [...graph.nodes.keys()],
    names: [...graph.nodes.values()].map(({ name }) => name),
    links: connections.map(({ source, target, label }) =>
      `${source.nodeId} > ${target.nodeId} ${label ?? ''}`.trim(),
    ),
    places: connections.map(({ metadata }) => [metadata.foundIn, metadata.foundAt].join(' ')),
    notes: graph.notes.map(({ message }) => message),
    errors: graph.diagnostics.map(({ line, message }) => `${line}: ${message}`),
  };
}

export const read = (...documents: object[]) => readFiles({ 'all.yaml': yaml(...documents) });
