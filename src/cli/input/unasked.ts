// Sequence, class and the other kinds of Mermaid diagram, where nobody has asked for them by `--mermaid all`.
// A script that was written for flowcharts keeps its exit codes and its diagrams' numbers, so these can fail nothing.
import { countsAsError, type Diagnostic } from '../../../grammar/diagnostic';
import { isOtherKind } from '../../../grammar/kinds';
import { compileMarkdown } from '../../document/blocks';
import type { DocumentDiagram } from '../../formats/types';
import { dialectOf } from '../../markdown/fences';
import { arrange } from '../../placement/arrange';
import { warn } from '../output/terminal';
import type { DiagramMemo } from './diagram-memo';
import type { Settings } from './settings';

/** Whether a page takes them all the same. One that shows a chosen diagram or part does not. */
export const fillsPage = ({ config, flags }: Settings): boolean =>
  config.parser.mermaid === true &&
  (flags.mermaid ?? flags.diagram ?? flags.focus ?? flags.flow) === undefined;

/** A site and the playground ask for them, unless the flags or the config say otherwise. */
export function withEveryKind(settings: Settings): Settings {
  if (fillsPage(settings)) settings.config.parser.mermaid = 'all';
  return settings;
}

/** Warns of what is wrong with one, and says whether it has to be left out. */
export function isFaulty(
  name: string,
  diagnostics: readonly Diagnostic[],
  isStrict: boolean,
  fate: string,
): boolean {
  const fault = diagnostics.find((each) => countsAsError(each, isStrict));
  if (fault)
    warn(
      `${name}:${fault.line}:${fault.column}: ${fault.message}; ${fate}. --mermaid all reports it in full`,
    );
  return fault !== undefined;
}

/** Those of a markdown file that have no errors, placed, and numbered after the `count` others. */
export function pageDiagrams(
  text: string,
  name: string,
  count: number,
  { config }: Settings,
  memo?: DiagramMemo,
): DocumentDiagram[] {
  const { diagrams } = compileMarkdown(
    text,
    config,
    { ...dialectOf(name), compilerFor: memo?.compilerFor },
    ({ language, content }) => language === 'mermaid' && isOtherKind(content),
  );
  return diagrams.flatMap(({ block: { title, index, lineStart }, graph }) => {
    if (isFaulty(name, graph.diagnostics, false, 'the diagram stays code') || graph.nodes.size === 0)
      return [];
    for (const { line, column, message } of graph.diagnostics) warn(`${name}:${line}:${column}: ${message}`);
    (memo?.arrange ?? arrange)(graph, config);
    return [{ title, index: count + index, lineStart, graph, errors: [] }];
  });
}
