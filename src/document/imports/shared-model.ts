// Most views add nothing to what they import, so hundreds of them can share one assembled model.
import { byPlace } from '../../../grammar/diagnostic';
import type { LimitMeter } from '../../../grammar/limits';
import { assemble } from '../../compiler/assemble';
import type { Config } from '../../compiler/config';
import { declaredKind } from '../../compiler/kind-header';
import { collect, type Linked, type Unit } from '../../compiler/parse';
import type { Graph } from '../../model/graph';
import { askForLook } from '../../model/look';
import { Selecting } from '../../model/queries/select';
import { cached } from '../../text/memoize';
import { viewOf } from '../../view/statements';

type Runs = Linked['runs'];

const VIEW_KINDS = ['show', 'hide', 'close', 'color'];
const EMPTY: Unit = { dialect: 'merfolk', statements: [], diagnostics: [], notes: [] };
/** A file starts few different lists of imports, and each model is far bigger than its text. */
const MOST_KEPT = 4;

/** By the first diagram that they import, so they go when that is forgotten. The latest is first. */
const models = new WeakMap<Unit, { runs: Runs; settings: string; selecting: Selecting }[]>();

const areSame = (one: Runs, other: Runs): boolean =>
  one.length === other.length &&
  one.every(
    ({ unit, statements }, at) => unit === other[at].unit && statements[0] === other[at].statements[0],
  );

function modelOf(runs: Runs, config: Config, meter: LimitMeter): Selecting {
  const settings = JSON.stringify(config);
  const kept = cached(models, runs[0].unit, () => []);
  const known = kept.find((each) => each.settings === settings && areSame(each.runs, runs));
  if (known) return known.selecting;
  const linked = { own: EMPTY, runs: [{ unit: EMPTY, statements: [] }, ...runs], diagnostics: [] };
  const selecting = new Selecting(assemble(collect(linked, meter), config));
  kept.unshift({ runs, settings, selecting });
  kept.splice(MOST_KEPT);
  return selecting;
}

/** Undefined for a diagram that is more than headers and a view of its imports. */
export function viewOfShared(linked: Linked, config: Config, meter: LimitMeter): Graph | undefined {
  const { own, runs } = linked;
  const kinds = own.statements
    .map(({ kind }) => kind)
    .filter((kind) => kind !== 'header' && kind !== 'import');
  const imported = runs.filter(({ unit }) => unit !== own);
  const isView = kinds.length > 0 && kinds.every((kind) => VIEW_KINDS.includes(kind));
  if (!isView || imported.length === 0 || own.theme || declaredKind(own.statements)) return undefined;

  const selecting = modelOf(imported, config, meter);
  const model = selecting.graph;
  const parsed = collect({ ...linked, runs: runs.filter(({ unit }) => unit === own) }, meter);
  const frame = assemble(parsed, config);
  frame.metadata = { ...frame.metadata, ...model.metadata };
  frame.visual = { ...model.visual, look: frame.visual.look };
  frame.diagnostics = [...frame.diagnostics, ...model.diagnostics].sort(byPlace);
  frame.notes = [...frame.notes, ...model.notes];
  const view = viewOf(selecting, parsed.directives?.view ?? [], true, frame);
  askForLook(view, view.visual.look ?? 'auto');
  return view;
}
