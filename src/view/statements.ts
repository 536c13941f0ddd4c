// From a model to the view that a diagram's `show`, `hide`, `close` and `color by` ask for.
import type { Selection, Selector, ViewStatement } from '../../grammar/ast';
import { byPlace, Diagnostics, quote } from '../../grammar/diagnostic';
import { showSelector } from '../../grammar/selectors';
import { connectionsTaken, stepsIn, stopsOf } from '../model/flow-steps';
import type { Graph } from '../model/graph';
import { notesAbout } from '../model/kinds';
import type { Mismatch, Selecting } from '../model/queries/select';
import { copyPart } from '../model/queries/subgraph';
import type { FlowPath } from '../model/types';
import { remembered } from '../text/memoize';
import { closeContainers } from './close';
import { colorBy, valuesByNode } from './color-by';
import { asSequence } from './sequence';

class ViewMaker {
  readonly warnings = new Diagnostics();
  readonly notes = new Diagnostics<'near-miss'>();
  private readonly selecting: Selecting;
  private readonly matches = new Map<Selector, string[]>();
  private readonly values = remembered((key: string) => valuesByNode(this.selecting, key));
  /** Those that act. */
  readonly statements: ViewStatement[];

  constructor(selecting: Selecting, statements: readonly ViewStatement[], hasImports: boolean) {
    this.selecting = selecting;
    this.statements = statements.filter((each) => this.check(each, each.mayBeRemark === true && !hasImports));
  }

  get isIdle(): boolean {
    return this.statements.length === 0;
  }

  make(frame: Graph): Graph {
    const { selecting } = this;
    const model = selecting.graph;
    const shown = this.selections('show').flatMap(({ selectors }) => selectors);
    const flows = shown.flatMap(({ kind, text }) => (kind === 'flow' && model.getFlowPathByName(text)) || []);
    const hidden = selecting.withMembers(this.picked('hide'));
    const wanted = shown.length > 0 ? selecting.withMembers(this.picked('show')) : model.nodes.keys();
    const ids = new Set([...wanted].filter((id) => !hidden.has(id)));
    // A note goes with what it is about.
    for (const note of notesAbout(model, hidden)) ids.delete(note);
    // Containers come last, so one that was shown only for the sake of hidden members goes with them.
    for (const id of ids) ids.add(model.getNode(id)?.parent ?? id);
    // If `show` names only flow paths, other connections between their nodes are left out.
    const hops =
      flows.length > 0 &&
      flows.length === shown.length &&
      new Set(flows.flatMap((path) => path.connectionIds));
    const connections = [...model.connections.values()].filter(
      ({ id, source, target }) => ids.has(source.nodeId) && ids.has(target.nodeId) && (!hops || hops.has(id)),
    );
    const flow = shown.length === 1 ? flows.at(0) : undefined;
    const paths = model
      .getAllFlowPaths()
      .map((path) => (flows.includes(path) ? restOf(model, path, ids) : path));
    let view = copyPart(model, ids, connections, paths, frame);

    const key = this.statements.findLast((each) => each.kind === 'color')?.key.text;
    if (key !== undefined) colorBy(view, key, this.values(key));
    if (flow && view.flowPaths.has(flow.id)) view.visual.flow = flow.name;
    const closed = this.picked('close').filter((id) => view.getNode(id)?.isContainer);
    if (closed.length > 0) view = closeContainers(view, closed);
    const sequence = this.selections('show').find(({ isSequence }) => isSequence);
    if (sequence && shown.length > 1)
      this.warnings.report(
        'bad-property',
        sequence.span,
        'A sequence shows one flow path alone, so "as sequence" is ignored',
        'Remove each other show',
      );
    if (ids.size === 0 && hidden.size > 0)
      this.warnings.report('no-match', this.selections('hide')[0].span, 'This view hides all that it shows');
    const steps = flow && view.flowPaths.get(flow.id);
    return steps && sequence ? asSequence(view, steps) : view;
  }

  private selections(kind: Selection['kind']): Selection[] {
    return this.statements.filter((each): each is Selection => each.kind === kind);
  }

  private picked(kind: Selection['kind']): string[] {
    return this.selections(kind).flatMap(({ selectors }) =>
      selectors.flatMap((each) => this.matches.get(each) ?? []),
    );
  }

  /** Whether it acts. What may be a remark acts only if all of it means something here. */
  private check(statement: ViewStatement, mayBeRemark: boolean): boolean {
    const faults = this.faultsOf(statement, mayBeRemark);
    for (const { span, message, hint } of faults) {
      const advice = mayBeRemark ? hint() : undefined;
      if (!mayBeRemark) this.warnings.report('no-match', span, message, hint);
      else if (advice) this.notes.report('near-miss', span, `${message}, so this is only a comment`, advice);
    }
    return faults.length === 0 || (!mayBeRemark && statement.kind !== 'color');
  }

  private faultsOf(statement: ViewStatement, mayBeRemark: boolean): (Mismatch & Pick<Selector, 'span'>)[] {
    const { selecting } = this;
    if (statement.kind === 'color') {
      const { text, span } = statement.key;
      if (this.values(text).size > 0) return [];
      return [
        { span, message: `No node has the property ${quote(text)}`, hint: () => selecting.nearestKey(text) },
      ];
    }
    return statement.selectors.flatMap((selector) => {
      const { span } = selector;
      // Mermaid's types are our words, so `%% show data` names none.
      const { kind, text } = 'of' in selector ? selector.of : selector;
      const isProse = mayBeRemark && kind === 'name' && !selecting.graph.nodes.has(text);
      const ids = isProse ? [] : selecting.matches(selector);
      this.matches.set(selector, ids);
      if (ids.length === 0) return { span, ...selecting.whyNone(selector) };
      if (statement.kind !== 'close' || ids.some((id) => selecting.graph.getNode(id)?.isContainer)) return [];
      return {
        span,
        message: `There is nothing in ${quote(showSelector(selector))} to close`,
        hint: () => undefined,
      };
    });
  }
}

/** A flow that is asked for keeps the steps that `hide` leaves. */
function restOf(model: Graph, path: FlowPath, ids: ReadonlySet<string>): FlowPath {
  if (path.nodeSequence.every((id) => ids.has(id))) return path;
  const steps = stepsIn(model, path).filter(({ from, to }) => ids.has(from) && ids.has(to));
  return steps.length === 0
    ? path
    : { ...path, steps, nodeSequence: stopsOf(steps), connectionIds: connectionsTaken(steps) };
}

/**
 * A copy of the part that the statements ask for. `frame` gives it its name, its headers and its findings. That is the
 * model itself, which is returned if no statement acts, unless the model is one that several diagrams share.
 */
export function viewOf(
  selecting: Selecting,
  statements: readonly ViewStatement[],
  hasImports: boolean,
  frame = selecting.graph,
): Graph {
  const model = selecting.graph;
  const maker = new ViewMaker(selecting, statements, hasImports);
  const view = maker.isIdle && frame === model ? model : maker.make(frame);
  view.diagnostics = [...frame.diagnostics, ...maker.warnings.list()].sort(byPlace);
  view.notes = [...frame.notes, ...maker.notes.list()];
  if (view !== model) Object.assign(view, { viewOf: model, madeBy: { statements: maker.statements, frame } });
  return view;
}
