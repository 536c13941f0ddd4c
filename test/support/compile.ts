import { AST3DGenerator, type PartialConfig } from '../../src/index';

/** Without a layout, unless the config asks for one. */
export const compile = (text: string, config: PartialConfig = {}) =>
  new AST3DGenerator({ ...config, layout: { algorithm: 'none', ...config.layout } }).generate(text);

export const nodeOf = (text: string, id = 'A') => compile(text).getNode(id)!;

export const connectionsOf = (text: string) => [...compile(text).connections.values()];

export const pairsOf = (text: string) =>
  connectionsOf(text).map((c) => `${c.source.nodeId}>${c.target.nodeId}`);

export const problemsOf = (text: string, config?: PartialConfig) =>
  compile(text, config).diagnostics.map(({ code, line, column }) => `${code}@${line}:${column}`);

/** Declares each id as a function, one a line. */
export const declare = (...ids: string[]) => ids.map((id) => `${id}[Function: ${id}]\n`).join('');
