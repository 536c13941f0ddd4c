import type { Diagnostic } from '../../../grammar/diagnostic';
import type { CompiledInput } from '../input/compile-input';
import { counted } from '../../text/count';
import { colorsFor, print, printable, type Colors } from './terminal';

const EXCERPT = 120;
const MOST_SHOWN = 200;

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

/** Errors are never crowded out by warnings. */
export function reportDiagnostics(
  { name, text, diagnostics }: CompiledInput,
  stream: NodeJS.WriteStream,
): void {
  if (diagnostics.length === 0) return;
  const lines = text.split(/\r\n?|\n/);
  const colors = colorsFor(stream);
  const counts = { error: 0, warning: 0 };
  const shown = diagnostics.filter(({ severity }) => ++counts[severity] <= MOST_SHOWN);
  print(
    stream,
    shown
      .map((diagnostic) => formatDiagnostic(name, lines[diagnostic.line - 1], diagnostic, colors))
      .join(''),
  );
  const hidden = diagnostics.length - shown.length;
  if (hidden > 0)
    print(
      stream,
      `${printable(name)}: ${counted(hidden, 'more problem')} not shown; check --json lists them\n`,
    );
}

/** `2 errors, 1 warning` */
export function tally(diagnostics: readonly Diagnostic[]): string {
  const errors = diagnostics.filter(({ severity }) => severity === 'error').length;
  return `${counted(errors, 'error')}, ${counted(diagnostics.length - errors, 'warning')}`;
}
