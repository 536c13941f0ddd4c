// Gives each formula of a graph that is being compiled its graphic.
import { byPlace, diagnose, quote, type Diagnostics } from '../../grammar/diagnostic';
import { libraryNow } from '../generated/on-demand';
import type { Graph } from '../model/graph';
import { labelOwners, runsIn } from '../model/graphics';
import { messageOf } from '../model/message-of';
import { memoize } from '../text/memoize';
import type { PlaceOf } from './icons';
import { library } from './library';
import { setFormula, type Formula } from './math';

/** Or why it cannot be drawn. An editor compiles the same formulas at each key, and one takes some milliseconds. */
export const formulaOf = memoize((tex): Formula | string => {
  try {
    return setFormula(tex, library('mathjax'));
  } catch (error) {
    return messageOf(error);
  }
});

export function setFormulas(graph: Graph, placeOf: PlaceOf, diagnostics: Diagnostics): void {
  const uses = [];
  for (const owner of labelOwners(graph))
    for (const run of runsIn(owner)) if (run.kind === 'math') uses.push({ owner, run });
  if (uses.length === 0) return;
  if (!libraryNow('mathjax')) {
    const message = 'Formulas show as their source, since the typesetter is not loaded';
    const note = diagnose(
      'skipped',
      placeOf(uses[0].owner),
      message,
      'Await preload(text) before you compile',
    );
    graph.notes = [...graph.notes, note].sort(byPlace);
    return;
  }
  for (const { owner, run } of uses) {
    const [name, formula] = [`$$${run.text}$$`, formulaOf(run.text)];
    if (typeof formula === 'string') {
      const message = `Cannot read the formula ${quote(run.text)}: ${formula}`;
      diagnostics.report('bad-math', placeOf(owner), message, 'It shows as its source');
    } else {
      graph.graphics.set(name, { ...formula.graphic });
      run.inset = { graphic: name, ...formula.inset };
    }
  }
}
