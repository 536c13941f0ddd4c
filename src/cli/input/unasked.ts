// Sequence, class and the other kinds of Mermaid diagram, where nobody has asked for them by `--mermaid all`.
// A script that was written for flowcharts keeps its exit codes and its diagrams' numbers, so these can fail nothing.
import { countsAsError, type Diagnostic } from '../../../grammar/diagnostic';
import { isOtherKind } from '../../../grammar/kinds';
import { compileDocument, type DocumentOptions } from '../../document/compile';
import type { Fence } from '../../document/markdown/fences';
import { documentDiagram, type DocumentDiagram } from '../../formats/types';
import { warn } from '../output/terminal';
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
      `${fault.file ?? name}:${fault.line}:${fault.column}: ${fault.message}; ${fate}. --mermaid all reports it in full`,
    );
  return fault !== undefined;
}

/** Those of a markdown file that have no errors, placed, and numbered after the `count` others. */
export function pageDiagrams(
  text: string,
  count: number,
  options: DocumentOptions & { path: string },
): DocumentDiagram[] {
  // Spares most pages a second parse.
  if (!/mermaid/i.test(text)) return [];
  const takes = ({ language, content }: Fence): boolean => language === 'mermaid' && isOtherKind(content);
  return compileDocument(text, { ...options, load: undefined, packs: undefined, takes }).diagrams.flatMap(
    (diagram) => {
      const { diagnostics, nodes } = diagram.model;
      if (isFaulty(options.path, diagnostics, false, 'the diagram stays code') || nodes.size === 0) return [];
      for (const { file, line, column, message } of diagnostics)
        warn(`${file}:${line}:${column}: ${message}`);
      return { ...documentDiagram(diagram, diagram.place()), index: count + diagram.block.index, errors: [] };
    },
  );
}
