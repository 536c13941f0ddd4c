/** A stretch of source text. Lines and columns count from 1; the end is just past the last character. */
export interface Span {
  /** The document's `path`, if it was given one, or the name of the imported file that it is in. */
  file?: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

const SEVERITIES = {
  syntax: 'error',
  limit: 'error',
  'containment-cycle': 'error',
  import: 'error',
  /** An error for whoever checks and does not draw. */
  rule: 'warning',
  'no-match': 'warning',
  'unconnected-step': 'warning',
  'undeclared-node': 'warning',
  'duplicate-node': 'warning',
  'duplicate-flowpath': 'warning',
  'unknown-face': 'warning',
  'unknown-container': 'warning',
  'bad-property': 'warning',
  'bad-model': 'warning',
  'bad-math': 'warning',
  'typographic-arrow': 'warning',
  'unquoted-id': 'warning',
  'bad-icon': 'note',
  'bad-option': 'note',
  'near-miss': 'note',
  skipped: 'note',
} as const;

type Code = keyof typeof SEVERITIES;
export type NoteCode = 'bad-icon' | 'bad-option' | 'near-miss' | 'skipped';
export type DiagnosticCode = Exclude<Code, NoteCode>;

/** A diagnostic or a note. */
export interface Finding<Own extends Code = Code> extends Span {
  severity: (typeof SEVERITIES)[Own];
  code: Own;
  message: string;
  hint?: string;
}

export type Diagnostic = Finding<DiagnosticCode>;

/** A likely slip in text that is valid. It fails nothing, so it is listed apart from the diagnostics. */
export type Note = Finding<NoteCode>;

/** In strict mode a warning counts as one too. */
export const countsAsError = ({ severity }: Pick<Finding, 'severity'>, isStrict: boolean): boolean =>
  severity === 'error' || (isStrict && severity === 'warning');

/** The place of something that was built in code and stands in no text. */
export const NOWHERE: Span = { line: 1, column: 1, endLine: 1, endColumn: 1 };

export function diagnose<Own extends Code>(
  code: Own,
  span: Span,
  message: string,
  hint?: string,
): Finding<Own> {
  const { file, line, column, endLine, endColumn } = span;
  const advice = hint === undefined ? {} : { hint };
  return {
    severity: SEVERITIES[code],
    code,
    message,
    ...advice,
    ...(file && { file }),
    line,
    column,
    endLine,
    endColumn,
  };
}

/** The user's text, short enough to stand in a message. */
export function quote(text: string): string {
  return `"${text.length > 60 ? `${text.slice(0, 57).toWellFormed()}…` : text}"`;
}

/** How many diagnostics of one code a diagram lists. One more says how many were left out. */
export const MOST_PER_CODE = 100;

/** Gathers diagnostics, in bounded memory however bad the input. */
export class Diagnostics<Own extends Code = DiagnosticCode> {
  private readonly listed: Finding<Own>[] = [];
  private readonly tallies = new Map<Own, { count: number; firstUnlisted?: Span }>();

  /** A hint that is dear to work out may be a function: it is not called past the cap. */
  report(code: Own, span: Span, message: string, hint?: string | (() => string | undefined)): void {
    const tally = this.tallies.get(code) ?? { count: 0 };
    this.tallies.set(code, tally);
    if (++tally.count > MOST_PER_CODE) tally.firstUnlisted ??= span;
    else this.listed.push(diagnose(code, span, message, typeof hint === 'function' ? hint() : hint));
  }

  /** Whether a further report of this code would only be counted. */
  isFull(code: Own): boolean {
    return (this.tallies.get(code)?.count ?? 0) > MOST_PER_CODE;
  }

  /** In the order of the text. */
  list(): Finding<Own>[] {
    const all = [...this.listed];
    for (const [code, { count, firstUnlisted }] of this.tallies) {
      if (!firstUnlisted) continue;
      const message = `${count - MOST_PER_CODE} more of this kind, from here on, are not listed`;
      all.push(diagnose(code, firstUnlisted, message));
    }
    return all.sort(byPlace);
  }
}

export function byPlace(a: Span, b: Span): number {
  if (a.file !== b.file) return (a.file ?? '') < (b.file ?? '') ? -1 : 1;
  return a.line - b.line || a.column - b.column;
}

/** The same for a finding however many diagrams import the file that it is in. */
export const findingKey = ({ file, line, column, code, message }: Finding): string =>
  JSON.stringify([file, line, column, code, message]);
