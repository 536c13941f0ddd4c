import type { Diagnostic } from '../../../grammar/diagnostic';
import type { CompiledInput } from '../input/compile-input';
import { groupBy } from '../../model/group-by';
import { counted } from '../../text/count';
import { fileKey, findingKeys } from './finding-keys';
import { colorsFor, print, printAll, printable, type Colors } from './terminal';

const EXCERPT = 120;
const MOST_SHOWN = 200;
/** As many paths as one line holds. */
const MOST_NAMED = 3;

/** Terminal cells: marks take none, East Asian letters and emoji take two. */
function cells(text: string): number {
  const visible = text.replace(/[\p{M}\p{Cf}]/gu, '');
  const wide = visible.match(
    /[\u1100-\u115f\u2e80-\ud7af\uf900-\ufaff\uff00-\uff60]|\p{Emoji_Presentation}/gu,
  );
  return [...visible].length + (wide?.length ?? 0);
}

/** The line, cut to the part around the fault, and the marker to stand under it. */
function excerpt(line: string, { line: first, column, endLine, endColumn }: Diagnostic): [string, string] {
  const start = column - 1;
  const from = start > EXCERPT - 20 ? start - 40 : 0;
  const to = Math.min(line.length, from + EXCERPT);
  const lead = printable((from > 0 ? '…' : '') + line.slice(from, start));
  const marked = printable(line.slice(start, Math.min(to, endLine === first ? endColumn - 1 : to)));
  const shown = lead + printable(line.slice(start, to)) + (to < line.length ? '…' : '');
  return [shown.toWellFormed(), ' '.repeat(cells(lead)) + '^'.repeat(Math.max(1, cells(marked)))];
}

function formatDiagnostic(
  name: string,
  source: string | undefined,
  diagnostic: Diagnostic,
  colors: Colors,
): string {
  const { severity, code, message, hint, line, column } = diagnostic;
  const paint = severity === 'error' ? colors.red : colors.yellow;
  const gutter = ' '.repeat(String(line).length);
  const place = colors.bold(`${printable(name)}:${line}:${column}:`);
  const rows = [
    `${place} ${paint(`${severity}:`)} ${printable(message.slice(0, 400))} ${colors.dim(`[${code}]`)}`,
  ];
  if (source) {
    const [shown, marker] = excerpt(source, diagnostic);
    rows.push(`${colors.dim(`  ${line} |`)} ${shown}`, `${colors.dim(`  ${gutter} |`)} ${paint(marker)}`);
  }
  if (hint) rows.push(`  ${gutter} ${colors.cyan('hint:')} ${printable(hint)}`);
  return `${rows.join('\n')}\n\n`;
}

/** Leaves out what this run has reported for another input. Errors are never crowded out by warnings. */
export function reportDiagnostics(
  { name, lineAt, diagnostics }: CompiledInput,
  stream: NodeJS.WriteStream,
): void {
  if (diagnostics.length === 0) return;
  const colors = colorsFor(stream);
  const keys = findingKeys(diagnostics, name);
  const found = diagnostics.map((diagnostic, at) => ({ diagnostic, key: keys[at] }));
  for (const [file, all] of groupBy(found, ({ diagnostic }) => diagnostic.file ?? name)) {
    const counts = { error: 0, warning: 0 };
    const shown = all.filter(({ diagnostic }) => ++counts[diagnostic.severity] <= MOST_SHOWN);
    printAll(
      stream,
      shown.map(({ diagnostic, key }) => ({
        text: formatDiagnostic(file, lineAt(diagnostic), diagnostic, colors),
        key,
      })),
    );
    if (shown.length === all.length) continue;
    const rest = `${counted(all.length - shown.length, 'more problem')} not shown; check --json lists them`;
    print(stream, `${printable(file)}: ${rest}\n`, `${fileKey(file)}: ${rest}`);
  }
}

/** `2 errors, 1 warning` */
export function tally(diagnostics: readonly Diagnostic[]): string {
  const errors = diagnostics.filter(({ severity }) => severity === 'error').length;
  return `${counted(errors, 'error')}, ${counted(diagnostics.length - errors, 'warning')}`;
}

/** `2 errors, 0 warnings (1 in model.merfolk)`: what is in an imported file may have been reported long before. */
export function tallyOf({ name, diagnostics }: CompiledInput): string {
  const imported = groupBy(diagnostics, ({ file = name }) => file);
  imported.delete(name);
  const shares = [...imported]
    .map(([file, all]) => ({ file, all, hasError: all.some(({ severity }) => severity === 'error') }))
    .sort((a, b) => Number(b.hasError) - Number(a.hasError))
    .map(({ file, all }) => `${all.length.toLocaleString('en')} in ${file}`);
  if (shares.length > MOST_NAMED) shares.splice(MOST_NAMED, Infinity, '…');
  return tally(diagnostics) + (shares.length > 0 ? ` (${shares.join(', ')})` : '');
}
