import { fromBase64 } from '../model/base64';
import { Graph } from '../model/graph';
import { PACKED_GRAPH } from '../model/packed-graph';
import { isRecord } from '../model/plain-data';

/** Compiles Merfolk text. Only `merfolk-3d/viewer` has one, and loads it when it is first needed. */
export type Compiler = (source: string, choice: string, origin?: Origin) => Promise<Graph>;

/** Where a text's imports start from: its `src`, or else the page. */
export interface Origin {
  src?: string;
  signal: AbortSignal;
}

export type Input =
  { kind: 'graph'; value: unknown } | { kind: 'source' | 'src'; value: string; url?: string };

/** What the element's attributes and children offer, in that order. */
export function inputInMarkup(element: Element): Input | undefined {
  for (const kind of ['src', 'graph', 'source'] as const) {
    const value = element.getAttribute(kind);
    if (value !== null) return { kind, value };
  }
  const script = element.querySelector(
    ':scope > script:is([type="application/json"], [type="text/merfolk"])',
  );
  if (!script) return undefined;
  return {
    kind: script.getAttribute('type') === 'text/merfolk' ? 'source' : 'graph',
    value: script.textContent ?? '',
  };
}

function parseJSON(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (cause) {
    throw new Error(`The diagram's graph is not JSON: ${(cause as Error).message}`, { cause });
  }
}

/** `merfolk build -f json` writes all the diagrams of a file; `choice` is a title or a place from 1. */
export function chosenDiagram<Entry>(
  diagrams: Entry[],
  choice: string,
  titleOf: (entry: Entry) => unknown,
): Entry {
  const entry = diagrams.find((diagram) => titleOf(diagram) === choice) ?? diagrams[Number(choice) - 1];
  if (!entry) throw new Error(`There is no diagram "${choice}" among the ${diagrams.length} in this file`);
  return entry;
}

function toGraph(value: unknown, choice: string): Graph {
  // Not instanceof: the graph may come from another copy of the library, which may be from before placements.
  if (typeof value === 'object' && (value as Partial<Graph> | null)?.nodes instanceof Map)
    return 'placement' in value! ? (value as Graph) : Graph.fromJSON((value as Graph).toJSON());
  const json = typeof value === 'string' ? parseJSON(value) : value;
  if (!isRecord(json) || !Array.isArray(json.diagrams)) return Graph.fromJSON(json);
  return Graph.fromJSON(chosenDiagram(json.diagrams.filter(isRecord), choice, ({ title }) => title).graph);
}

interface Loading {
  diagram: string;
  compiler?: Compiler;
  signal: AbortSignal;
  /** Hears the share that has come, or undefined where that cannot be told. */
  onProgress: (share?: number) => void;
}

/** In characters. JSON this long holds big models, and blocks the page for a noticeable time. */
const LONG_TEXT = 2_000_000;

function textOf({ body, headers }: Response, onProgress: Loading['onProgress']): Promise<string> {
  // The length of a compressed answer says nothing of the bytes that come out of it.
  const length = headers.has('content-encoding') ? 0 : Number(headers.get('content-length'));
  let received = 0;
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, stream) {
      received += chunk.length;
      onProgress(received < length ? received / length : undefined);
      stream.enqueue(chunk);
    },
  });
  return new Response(body?.pipeThrough(counter)).text();
}

async function fetchInput(src: string, { signal, onProgress }: Loading): Promise<Input> {
  onProgress();
  const response = await fetch(src, { signal }).catch((cause: Error) => {
    throw new Error(`Could not load ${src}: ${cause.message}`, { cause });
  });
  if (!response.ok) throw new Error(`Could not load ${src}: the server answered ${response.status}`);
  const value = await textOf(response, onProgress);
  return { kind: /^\s*\{\s*"[^"]*"\s*:/.test(value) ? 'graph' : 'source', value, url: response.url };
}

/** Not by `fetch`, which a page's content security policy may forbid. */
async function unpacked(input: Input): Promise<Input> {
  const { kind, value } = input;
  if (kind !== 'graph' || typeof value !== 'string' || !value.startsWith(PACKED_GRAPH)) return input;
  try {
    const bytes = new Blob([fromBase64(value.slice(PACKED_GRAPH.length)) as BlobPart]);
    return {
      kind,
      value: await new Response(bytes.stream().pipeThrough(new DecompressionStream('gzip'))).text(),
    };
  } catch (cause) {
    throw new Error("The diagram's graph is damaged: it cannot be unpacked", { cause });
  }
}

export async function loadGraph(given: Input, options: Loading): Promise<Graph> {
  const input = given.kind === 'src' ? await fetchInput(given.value, options) : await unpacked(given);
  if (typeof input.value === 'string' && input.value.length > LONG_TEXT) {
    options.onProgress();
    // The bar must be painted before the work starts. A hidden page paints nothing, and would wait for ever.
    if (!document.hidden) await new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)));
  }
  if (input.kind === 'graph') return toGraph(input.value, options.diagram);
  if (!options.compiler)
    throw new Error('This script shows compiled graphs only. Import merfolk-3d/viewer to show Merfolk text.');
  return options.compiler(input.value, options.diagram, { src: input.url, signal: options.signal });
}
