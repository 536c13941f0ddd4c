import type { DocumentDiagram } from '../../formats/types';
import { Graph } from '../../model/graph';
import { checkVersion } from '../../model/json-reader';
import { messageOf } from '../../model/message-of';
import { isRecord } from '../../model/plain-data';
import { Failure } from '../failure';
import { parseBigJson } from './big-json';

function readDiagram(entry: unknown, index: number): DocumentDiagram {
  const { graph, title, errors } = isRecord(entry) ? entry : ({} as Record<string, unknown>);
  return {
    title: typeof title === 'string' ? title : undefined,
    index: isRecord(entry) && typeof entry.index === 'number' ? entry.index : index,
    graph: Graph.fromJSON(graph),
    errors: Array.isArray(errors) ? errors.map(String) : [],
  };
}

/** One graph, or a file of `diagrams` as `merfolk build` and `3d-ast process` write it. */
export function readStoredJson(content: string | Buffer, name: string): DocumentDiagram[] {
  let place = name;
  try {
    const json: unknown = typeof content === 'string' ? JSON.parse(content) : parseBigJson(content);
    checkVersion(json);
    if (!isRecord(json) || !Array.isArray(json.diagrams)) return [readDiagram({ graph: json }, 0)];
    return json.diagrams.map((entry: unknown, index) => {
      place = `${name}, diagram ${index + 1}`;
      return readDiagram(entry, index);
    });
  } catch (error) {
    throw new Failure(
      `${place}: ${error instanceof SyntaxError ? 'Not valid JSON: ' : ''}${messageOf(error)}`,
      1,
    );
  }
}
