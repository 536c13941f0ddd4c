// A finding belongs to the file that it is in. The importer is told at its `import`.
import { diagnose, type Diagnostic, type Span } from '../../grammar/diagnostic';
import { importsOf } from '../document/graph-of';
import type { Diagram } from '../document/diagram';
import { pushTo } from '../model/id-list';
import { counted } from '../text/count';

/** One for each `import` that leads to an error or a warning, with the worst of them. */
export function faultyImports({ model, locate }: Diagram): Diagnostic[] {
  const imported = importsOf.get(model) ?? [];
  const lineCounts = imported.map(
    ({ piece }) => model.diagnostics.length && piece.content.split('\n').length,
  );
  const byImport = new Map<Span, Diagnostic[]>();
  for (const found of model.diagnostics) {
    const source = imported.find(
      ({ piece: { file, lineStart } }, at) =>
        file.name === found.file && lineStart < found.line && found.line <= lineStart + lineCounts[at],
    );
    if (source) pushTo(byImport, source.via, found);
  }
  return Array.from(byImport, ([via, all]) => {
    const { severity, file, line, message } = all.find((each) => each.severity === 'error') ?? all[0];
    const more = all.length > 1 ? ` (and ${counted(all.length - 1, 'other problem')})` : '';
    return { ...diagnose('import', locate(via), `Line ${line} of ${file}: ${message}${more}`), severity };
  });
}
