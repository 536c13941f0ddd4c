import type { Config } from '../compiler/config';
import { Graph } from '../model/graph';
import { checkVersion } from '../model/json-reader';
import { messageOf } from '../model/message-of';
import { isRecord } from '../model/plain-data';
import { Diagram, placed, type LayoutChoice } from './diagram';

/** JSON that is broken, or is no graph. */
export class StoredError extends Error {}

/** One graph, or a file of `diagrams` as `merfolk build` and `3d-ast process` write it. They keep their placement, unless `layout` asks for another. */
export function storedDiagrams(
  parse: () => unknown,
  config: Config,
  { path = 'The text', layout }: { path?: string; layout?: LayoutChoice },
): Diagram[] {
  const read = (entry: unknown, at: number): Diagram => {
    const { graph, title, index, errors } = isRecord(entry) ? entry : ({} as Record<string, unknown>);
    const model = Graph.fromJSON(graph);
    if ((layout?.algorithm ?? layout?.nodeSpacing ?? layout?.look ?? layout?.aspect) === undefined)
      placed.add(model);
    const block = {
      content: '',
      title: typeof title === 'string' ? title : undefined,
      index: typeof index === 'number' ? index : at,
      lineStart: 0,
      lineEnd: 0,
    };
    return Object.assign(new Diagram(model, block, {}, config, layout), {
      storedErrors: Array.isArray(errors) ? errors.map(String) : [],
    });
  };
  let place = path;
  try {
    const json = parse();
    checkVersion(json);
    if (!isRecord(json) || !Array.isArray(json.diagrams)) return [read({ graph: json }, 0)];
    return json.diagrams.map((entry: unknown, index) => {
      place = `${path}, diagram ${index + 1}`;
      return read(entry, index);
    });
  } catch (error) {
    throw new StoredError(
      `${place}: ${error instanceof SyntaxError ? 'Not valid JSON: ' : ''}${messageOf(error)}`,
    );
  }
}
