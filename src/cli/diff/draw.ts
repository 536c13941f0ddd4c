import { basename, extname } from 'node:path';
import { UNTITLED } from '../../compiler/assemble';
import type { DiagramDocument } from '../../formats/types';
import { changeGraph } from '../../model/diff/change-graph';
import { MARKS } from '../../model/diff/wording';
import { arrange } from '../../placement/arrange';
import { atDetail } from '../../placement/at-detail';
import { addVersions } from '../../placement/versions/add-versions';
import type { Settings } from '../input/settings';
import type { Destination } from '../output/destination';
import { render } from '../output/render';
import { tell } from '../output/terminal';
import { protect, writeFiles } from '../output/write-file';
import { interruptibly } from '../program';
import type { DiagramChange } from './compare-versions';
import { cyclesOf, tallyOf } from './summary';

const KEY = Object.entries(MARKS)
  .map(([change, mark]) => `${mark} ${change}`)
  .join(', ');

function captionOf(diagram: DiagramChange): string {
  if (diagram.changes.length === 0) return 'Nothing changed.';
  const { length } = cyclesOf(diagram);
  const cycles = length === 0 ? '' : length === 1 ? '; a new cycle' : `; ${length} new cycles`;
  return `${tallyOf(diagram)}${cycles}. Marks: ${KEY}.`;
}

/** Writes a picture of each diagram, with both of its versions in one layout. `inputs` are not to be replaced. */
export async function drawChanges(
  diagrams: readonly DiagramChange[],
  destination: Destination,
  { theme, flags }: Settings,
  inputs: readonly string[],
): Promise<void> {
  const name = basename(destination.path, extname(destination.path));
  const document: DiagramDocument = {
    name,
    diagrams: diagrams.map((diagram, index) => {
      const graph = changeGraph(diagram.comparison, diagram.changes);
      if (graph.name === UNTITLED) graph.name = diagram.latest.path;
      graph.description = captionOf(diagram);
      const { comparison, changes, latest } = diagram;
      const placed = interruptibly({ length: Infinity }, () => {
        const both = atDetail(arrange(graph, latest.config), flags.detail);
        // Only a page can show one version alone.
        if (destination.formats.includes('html')) addVersions(both, comparison, changes, latest.config);
        return both;
      });
      return { title: latest.title, index, graph: placed, errors: [] };
    }),
  };
  const compiled = { name, text: '', document, page: document };
  const files = await render(compiled, { file: name, stem: name, isFound: false }, destination, { theme });
  writeFiles(files, protect(inputs));
  for (const { path } of files) tell(`Wrote ${path}`);
}
