import { quote } from '../../../grammar/diagnostic';
import { followArrows } from '../../compiler/flow-paths';
import type { Connection } from '../../model/connection';
import type { Graph } from '../../model/graph';
import { pushTo } from '../../model/id-list';
import type { FlowPath } from '../../model/types';
import type { Loss } from '../losses';
import { StepText } from './steps';
import { blockText, idText, quoted } from './words';

const areSame = (a: readonly string[], b: readonly string[]): boolean =>
  a.length === b.length && a.every((item, i) => item === b[i]);

const pairKey = (source: string, target: string): string => JSON.stringify([source, target]);

/** Says each flow path in the plainest form that reads back the same: a line, tags, a line that lists its connections, or steps. */
export class FlowPathText {
  /** By connection id. */
  readonly tags = new Map<string, string[]>();
  private readonly connections: Connection[];
  private readonly numbers = new Map<string, number>();
  private readonly firstBetween = new Map<string, string>();
  private readonly declared: FlowPath[];
  private readonly steps: StepText;

  constructor(graph: Graph) {
    this.steps = new StepText(graph);
    const paths = graph.getAllFlowPaths();
    this.connections = paths.length > 0 ? [...graph.connections.values()] : [];
    this.connections.forEach(({ id }, number) => this.numbers.set(id, number));
    for (const { id, source, target } of this.connections.toReversed()) {
      this.firstBetween.set(pairKey(source.nodeId, target.nodeId), id);
    }
    let count = this.firstOfTagged(paths);
    while (count < paths.length && this.isLine(paths[count])) count++;
    this.declared = paths.slice(0, count);
    for (const { name, connectionIds } of paths.slice(count))
      for (const id of connectionIds) pushTo(this.tags, id, name);
  }

  *lines(lose: Loss): Generator<string> {
    for (const path of this.declared) {
      const { name, nodeSequence, metadata: { description, ...others } = {} } = path;
      if (nodeSequence.length === 0) {
        lose(`the flow path ${quote(name)}, which has no nodes`);
        continue;
      }
      for (const key of Object.keys(others))
        lose(`the property ${quote(key)} of the flow path ${quote(name)}`);
      const caption = typeof description === 'string' ? ` : ${quoted(description)}` : '';
      if (this.steps.areNeeded(path) || (!this.isLine(path) && this.steps.sayAllOf(path))) {
        if (!this.steps.sayAllOf(path)) lose(`the exact course of the flow path ${quote(name)}`);
        yield [`flowpath ${quoted(name)} {`, ...this.steps.lines(path), `}${caption}`].join('\n');
        continue;
      }
      const listed = this.isLine(path) ? '' : blockText([['connections', this.numbersOf(path)]]);
      yield `flowpath ${quoted(name)} : ${nodeSequence.map(idText).join(' --> ')}${caption}${listed}`;
    }
  }

  private numbersOf({ connectionIds }: FlowPath): number[] {
    return connectionIds.flatMap((id) => this.numbers.get(id) ?? []);
  }

  private isLine({ nodeSequence: stops, connectionIds }: FlowPath): boolean {
    const isHop = (id: string, i: number): boolean =>
      id === this.firstBetween.get(pairKey(stops[i], stops[i + 1]));
    return stops.length > 1 && connectionIds.length === stops.length - 1 && connectionIds.every(isHop);
  }

  /** Paths that tags make come last, in the order of their first tags. This is where those can start. */
  private firstOfTagged(paths: readonly FlowPath[]): number {
    const namesakes = new Map<string, FlowPath[]>();
    for (const path of paths) pushTo(namesakes, path.name, path);
    let latest = Infinity;
    const lastDeclared = paths.findLastIndex((path) => {
      const numbers = [...new Set(this.numbersOf(path))].sort((a, b) => a - b);
      const isPlain = namesakes.get(path.name)?.length === 1 && Object.keys(path.metadata ?? {}).length === 0;
      if (!isPlain || this.steps.areNeeded(path) || !(numbers[0] <= latest)) return true;
      latest = numbers[0];
      const read = followArrows(numbers.map((number) => this.connections[number]));
      return (
        !areSame(read.nodeSequence, path.nodeSequence) || !areSame(read.connectionIds, path.connectionIds)
      );
    });
    return lastDeclared + 1;
  }
}
