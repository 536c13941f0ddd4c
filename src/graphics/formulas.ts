// Gives each formula of a graph that is being compiled its graphic.
import { byPlace, diagnose, quote, type Diagnostics } from '../../grammar/diagnostic';
import { libraryNow, type Libraries } from '../generated/on-demand';
import type { Graph } from '../model/graph';
import { runsOfKind } from '../model/graphics';
import { messageOf } from '../model/message-of';
import { cached } from '../text/memoize';
import type { PlaceOf } from './icons';
import { setFormula, type Formula } from './math';

/** An editor compiles the same formulas at each key, and one takes some milliseconds. */
const known = new Map<string, Formula | string>();
const MOST_KNOWN = 1000;

/** Or why it cannot be drawn. */
function formulaOf(tex: string, library: Libraries['mathjax']): Formula | string {
  if (known.size > MOST_KNOWN) known.clear();
  return cached(known, tex, () => {
    try {
      return setFormula(tex, library);
    } catch (error) {
      return messageOf(error);
    }
  });
}

export function setFormulas(graph: Graph, placeOf: PlaceOf, diagnostics: Diagnostics): void {
  const uses = runsOfKind(graph, 'math');
  if (uses.length === 0) return;
  const library = libraryNow('mathjax');
  if (!library) {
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
    const [name, formula] = [`$$${run.text}$$`, formulaOf(run.text, library)];
    if (typeof formula === 'string') {
      const message = `Cannot read the formula ${quote(run.text)}: ${formula}`;
      diagnostics.report('bad-math', placeOf(owner), message, 'It shows as its source');
    } else {
      graph.graphics.set(name, { ...formula.graphic });
      run.inset = { graphic: name, ...formula.inset };
    }
  }
}
