import type { FlowPathDeclaration, Property, Scenario } from '../../grammar/ast';
import { quote, type Diagnostics } from '../../grammar/diagnostic';
import { endsOf } from '../model/connection';
import { connectionsTaken, stepAlong, stopsOf } from '../model/flow-steps';
import { addOnce, pushTo } from '../model/id-list';
import type { FlowPath, FlowStep } from '../model/types';
import { once, remembered } from '../text/memoize';
import type { ConnectionList } from './connection-list';
import type { ParsedConnection } from './parsed';
import { StepFinder } from './scenarios';

type Course = Pick<FlowPath, 'nodeSequence' | 'connectionIds'>;
type Hop = Pick<ParsedConnection, 'id' | 'source' | 'target' | 'arrowStart' | 'arrowEnd'>;

const isOneWay = ({ arrowStart, arrowEnd }: Hop): boolean => arrowStart !== arrowEnd;

/** Kahn's order: each node comes after those that lead to it. A cycle is entered where it is first reached. */
export function followArrows(connections: readonly Hop[]): Course {
  const inDegrees = new Map<string, number>();
  const leaving = new Map<string, Hop[]>();
  for (const connection of connections) {
    const [from, to] = endsOf(connection);
    inDegrees.set(from, inDegrees.get(from) ?? 0);
    inDegrees.set(to, (inDegrees.get(to) ?? 0) + (from === to ? 0 : 1));
    pushTo(leaving, from, connection);
  }

  const all = [...inDegrees.keys()];
  const nodeSequence: string[] = [];
  const connectionIds: string[] = [];
  const reached: string[] = [];
  const release = (id: string): unknown => inDegrees.delete(id) && nodeSequence.push(id);
  for (const id of all) if (inDegrees.get(id) === 0) release(id);
  for (let next = 0, nextReached = 0, nextOfAll = 0; next < all.length; next++) {
    while (next === nodeSequence.length)
      release(nextReached < reached.length ? reached[nextReached++] : all[nextOfAll++]);
    for (const connection of leaving.get(nodeSequence[next]) ?? []) {
      connectionIds.push(connection.id);
      const to = endsOf(connection)[1];
      const left = inDegrees.get(to);
      if (left === 1) release(to);
      else if (left !== undefined) {
        inDegrees.set(to, left - 1);
        reached.push(to);
      }
    }
  }
  return { nodeSequence, connectionIds };
}

/** Connections that carry a declared path's tag, but are none of its hops, follow its last hop. */
function extend(path: FlowPath, tagged: readonly ParsedConnection[]): void {
  const [hops, stops] = [new Set(path.connectionIds), new Set(path.nodeSequence)];
  const extra = followArrows(tagged.filter(({ id }) => !hops.has(id)));
  const byId = new Map(tagged.map((each) => [each.id, each]));
  path.steps = path.steps?.concat(
    extra.connectionIds.map((id) => stepAlong(byId.get(id) as ParsedConnection)),
  );
  path.connectionIds = path.connectionIds.concat(extra.connectionIds);
  path.nodeSequence = path.nodeSequence.concat(extra.nodeSequence.filter((id) => !stops.has(id)));
}

function listedHops(
  { value, span }: Property,
  all: readonly ParsedConnection[],
  diagnostics: Diagnostics,
): ParsedConnection[] {
  return [value].flat().flatMap((number) => {
    const connection = typeof number === 'number' ? all[number] : undefined;
    const hint = `Connections are numbered from 0, and this diagram's own text has ${all.length}`;
    if (!connection)
      diagnostics.report('bad-property', span, `There is no connection ${quote(String(number))}`, hint);
    return connection ?? [];
  });
}

/** The listed connections may branch, so they need not be its hops one for one. But they start where it does, and pass the same nodes. */
function contradiction(
  { stops, arrows }: FlowPathDeclaration,
  hops: readonly ParsedConnection[],
): string | undefined {
  if (hops.length === 0) return undefined;
  const [named, passed] = [new Set(stops.map(({ id }) => id)), new Set(hops.flatMap(endsOf))];
  const leads = (hop: ParsedConnection): string => `leads from ${endsOf(hop).map(quote).join(' to ')}`;
  const stray = hops.find((hop) => endsOf(hop).some((id) => !named.has(id)));
  if (stray) return `one ${leads(stray)}`;
  const missed = arrows.length > 0 ? stops.find(({ id }) => !passed.has(id)) : undefined;
  if (missed) return `none of them reaches ${quote(missed.id)}`;
  const [first] = hops;
  return [first.source.nodeId, isOneWay(first) ? endsOf(first)[0] : first.target.nodeId].includes(stops[0].id)
    ? undefined
    : `the first ${leads(first)}`;
}

/** The declared paths, then those that tags alone make. It also tags each hop's connection. */
export function collectFlowPaths(
  declarations: readonly { path: FlowPathDeclaration | Scenario; unit: object }[],
  list: ConnectionList,
  connections: readonly ParsedConnection[],
  diagnostics: Diagnostics,
): FlowPath[] {
  const tagged = new Map<string, ParsedConnection[]>();
  for (const connection of connections)
    for (const tag of connection.flowPaths ?? []) pushTo(tagged, tag, connection);
  const finder = once(() => new StepFinder(connections, diagnostics));
  const writtenIn = remembered((unit: object) => list.writtenIn(unit));

  const courseOf = (path: FlowPathDeclaration | Scenario, unit: object): [string[], FlowStep[]] => {
    const tag = (connection: ParsedConnection): void =>
      addOnce((connection.flowPaths ??= []), path.name.text);
    if (path.kind === 'scenario') {
      const steps = finder().stepsOf(path, tag);
      return [stopsOf(steps), steps];
    }
    const { stops, arrows, listed } = path;
    const hops = listed
      ? listedHops(listed, writtenIn(unit), diagnostics)
      : arrows.map((_, i) => list.between(stops[i].id, stops[i + 1].id));
    const fault = listed && contradiction(path, hops);
    if (listed && fault) {
      const message = `The connections of ${quote(path.name.text)} contradict its hops: ${fault}`;
      const hint = 'A line added above changes the numbers. Steps in braces need none';
      diagnostics.report('bad-property', listed.span, message, hint);
    }
    const steps = hops.map((connection, i) => {
      const label = listed ? undefined : arrows[i].label;
      tag(connection);
      if (!listed) connection.label ??= label;
      const step = stepAlong(connection, label);
      const isTurned =
        !isOneWay(connection) && step.to === stops.at(i)?.id && step.from === stops.at(i + 1)?.id;
      return isTurned ? { ...step, from: step.to, to: step.from } : step;
    });
    return [stops.map((stop) => stop.id), steps];
  };

  const byName = new Map<string, FlowPath>();
  const paths = declarations.map(({ path: declared, unit }, index) => {
    const { name, description } = declared;
    const [nodeSequence, steps] = courseOf(declared, unit);
    const connectionIds = connectionsTaken(steps);
    const path: FlowPath = { id: `flowpath_${index}`, name: name.text, nodeSequence, connectionIds, steps };
    path.metadata = description === undefined ? {} : { description };
    if (!byName.has(name.text)) byName.set(name.text, path);
    else {
      const message = `There is already a flow path named ${quote(name.text)}`;
      diagnostics.report(
        'duplicate-flowpath',
        name.span,
        message,
        'Both are kept, but a look-up by name finds the first',
      );
    }
    return path;
  });

  for (const [name, carriers] of tagged) {
    const declared = byName.get(name);
    const path = declared ?? {
      id: `flowpath_${paths.length}`,
      name,
      nodeSequence: [],
      connectionIds: [],
      steps: [],
      metadata: {},
    };
    extend(path, carriers);
    if (!declared) paths.push(path);
  }
  return paths;
}
