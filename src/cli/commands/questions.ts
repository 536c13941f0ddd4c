import { endsOf, provenanceOf, type Connection } from '../../model/connection';
import { hasOwnSteps, stepsIn, stepText } from '../../model/flow-steps';
import type { Graph } from '../../model/graph';
import { groupBy } from '../../model/group-by';
import { needed } from '../../model/queries/named';
import { reach as reachFrom } from '../../model/queries/reach';
import type { Heading } from '../../model/queries/steps';
import type { FlowPath } from '../../model/types';
import { FLOW_PATH, NODE, type Subject } from '../../view/look-up';

export interface QuestionFlags {
  depth?: number;
  avoid?: string[];
  limit?: number;
  members?: boolean;
}

export interface Answer {
  /** For `--json`. */
  items: unknown[];
  lines: string[];
  /** What the answer leaves out. */
  caveat?: string;
  /** Another way to ask, which would give another answer. */
  advice?: string;
}

export interface Question {
  /** What each word after the question stands for. */
  subjects: Subject[];
  flags?: (keyof QuestionFlags)[];
  /** What to say when the answer is empty. */
  nothing: string;
  answer: (graph: Graph, names: string[], flags: QuestionFlags) => Answer;
}

/** As many as a reader might go through. */
const MOST_PATHS = 100;

function nodeText(graph: Graph, id: string): string {
  const name = graph.getNode(id)?.name ?? id;
  return name === id || name === '' ? id : `${id} (${name})`;
}

/** Arrows only where each hop leads from one stop to the next: a path that branches is just listed. */
function stopsText(graph: Graph, { nodeSequence: stops, connectionIds }: FlowPath): string {
  const isChain = connectionIds.every((id, at) => {
    const { source, target } = graph.getConnection(id) ?? {};
    return [source?.nodeId, target?.nodeId].every((end) => end === stops[at] || end === stops[at + 1]);
  });
  return stops.join(isChain && connectionIds.length === stops.length - 1 ? ' → ' : ', ');
}

/** Numbered, each with its note under it. */
function stepLines(graph: Graph, path: FlowPath): string[] {
  const steps = stepsIn(graph, path);
  const width = String(steps.length).length;
  return steps.flatMap((step, at) => [
    `${String(at + 1).padStart(width)}  ${stepText(step, (id) => nodeText(graph, id))}`,
    ...(step.note ? [`${' '.repeat(width)}    ${step.note}`] : []),
  ]);
}

function flowPaths(graph: Graph, paths: FlowPath[]): Answer {
  const lines = paths.flatMap((path) => {
    const description = path.metadata?.description;
    const steps = hasOwnSteps(graph, path) ? stepLines(graph, path) : undefined;
    const details = [...(typeof description === 'string' ? [description] : []), ...(steps ?? [])];
    return [
      steps ? `${path.name}:` : `${path.name}: ${stopsText(graph, path)}`,
      ...details.map((line) => `  ${line}`),
    ];
  });
  return { items: paths, lines };
}

function provenanceText(connection: Connection | undefined): string {
  const provenance = connection && provenanceOf(connection);
  return provenance ? `  [${provenance}]` : '';
}

function hopText(graph: Graph, connection: Connection): string {
  const { source, target, arrowStart, arrowEnd, label } = connection;
  const arrow = arrowStart ? (arrowEnd ? '↔' : '←') : '→';
  const ends = `${nodeText(graph, source.nodeId)} ${arrow} ${nodeText(graph, target.nodeId)}`;
  return `${ends}${label ? `: ${label}` : ''}${provenanceText(connection)}`;
}

/** A node on each line, with where the connection that leads to it was found. */
function pathLines(graph: Graph, ids: readonly string[]): string[] {
  const found = [...graph.connections.values()].filter(provenanceOf);
  const between = groupBy(found, (connection) => JSON.stringify(endsOf(connection)));
  return ids.map((id, at) => {
    const hop = between.get(JSON.stringify([ids[at - 1], id]))?.[0];
    return `${at > 0 ? '→' : ' '} ${nodeText(graph, id)}${provenanceText(hop)}`;
  });
}

const reach = (heading: Heading): Question => ({
  subjects: [NODE],
  flags: ['depth', 'members'],
  nothing: `Nothing is ${heading}`,
  answer(graph, ids, { depth, members }) {
    const reached = [...reachFrom(graph, needed(graph, ids, { members }), heading, depth)];
    const width = String(reached.at(-1)?.[1]).length;
    const lines = reached.map(([id, steps]) => `${String(steps).padStart(width)}  ${nodeText(graph, id)}`);
    return { items: reached.map(([id]) => id), lines };
  },
});

export const QUESTIONS = new Map<string, Question>(
  Object.entries<Question>({
    select: {
      subjects: [NODE],
      flags: ['members'],
      nothing: 'It matches no node',
      answer(graph, texts, { members }) {
        const found = needed(graph, texts, { members });
        const ids = [...graph.nodes.keys()].filter((id) => found.has(id));
        return { items: ids, lines: ids.map((id) => nodeText(graph, id)) };
      },
    },
    connections: {
      subjects: [NODE],
      flags: ['members'],
      nothing: 'It has no connections',
      answer(graph, texts, { members }) {
        const ids = needed(graph, texts, { members });
        const found = [...graph.connections.values()].filter((each) =>
          endsOf(each).some((id) => ids.has(id)),
        );
        const items = found.map((connection) => {
          const [{ id, type, label, metadata }, [from, to]] = [connection, endsOf(connection)];
          return { id, from, to, type, label, properties: metadata };
        });
        return { items, lines: found.map((connection) => hopText(graph, connection)) };
      },
    },
    flows: {
      subjects: [],
      nothing: 'There are no flow paths',
      answer: (graph) => flowPaths(graph, graph.getAllFlowPaths()),
    },
    trace: {
      subjects: [FLOW_PATH],
      nothing: 'The flow path has no connections',
      answer(graph, [name]) {
        const path = graph.getFlowPathByName(name) as FlowPath;
        const lines = hasOwnSteps(graph, path)
          ? stepLines(graph, path)
          : graph.getFlowPathConnections(name).map((connection) => hopText(graph, connection));
        return { items: path.nodeSequence, lines };
      },
    },
    through: {
      subjects: [NODE],
      nothing: 'No flow path passes it',
      answer: (graph, [id]) => flowPaths(graph, graph.getNodeFlowPaths(id)),
    },
    between: {
      subjects: [NODE, NODE],
      nothing: 'No flow path passes both',
      answer: (graph, [a, b]) => flowPaths(graph, graph.getFlowPathsBetween(a, b)),
    },
    path: {
      subjects: [NODE, NODE],
      flags: ['avoid', 'members'],
      nothing: 'There is no such path',
      answer(graph, [from, to, ...avoid], { members }) {
        const ids = graph.getShortestPath(from, to, { avoid, members }) ?? [];
        return { items: ids, lines: pathLines(graph, ids) };
      },
    },
    paths: {
      subjects: [NODE, NODE],
      flags: ['avoid', 'limit', 'members'],
      nothing: 'There is no such path',
      answer(graph, [from, to, ...avoid], { limit = MOST_PATHS, members }) {
        // One more than is asked for tells whether the limit cut anything off.
        const found = graph.getAllPaths(from, to, { avoid, members, limit: limit + 1 });
        const paths = found.slice(0, limit);
        const caveat = `Stopped at the limit of ${limit}, and there are more paths; --limit raises it`;
        return {
          items: paths,
          lines: paths.map((ids) => ids.join(' → ')),
          caveat: found.length > limit ? caveat : undefined,
        };
      },
    },
    upstream: reach('upstream'),
    downstream: reach('downstream'),
    cycles: {
      subjects: [],
      nothing: 'There are no cycles',
      answer(graph) {
        const cycles = graph.getCycles();
        return { items: cycles, lines: cycles.map((ids) => ids.join(', ')) };
      },
    },
  }),
);
