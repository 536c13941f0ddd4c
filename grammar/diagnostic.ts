/** A stretch of source text. Lines and columns count from 1; the end is just past the last character. */
export interface Span {
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

const SEVERITIES = {
  syntax: 'error',
  limit: 'error',
  'containment-cycle': 'error',
  'undeclared-node': 'warning',
  'duplicate-node': 'warning',
  'duplicate-flowpath': 'warning',
  'unknown-face': 'warning',
  'unknown-container': 'warning',
  'bad-property': 'warning',
  'bad-model': 'warning',
  'typographic-arrow': 'warning',
  'unquoted-id': 'warning',
} as const;

export type DiagnosticCode = keyof typeof SEVERITIES;

export interface Diagnostic extends Span {
  severity: 'error' | 'warning';
  code: DiagnosticCode;
  message: string;
  hint?: string;
}

/** In strict mode a warning counts as one too. */
export const countsAsError = ({ severity }: Pick<Diagnostic, 'severity'>, isStrict: boolean): boolean =>
  isStrict || severity === 'error';

/** The place of something that was built in code and stands in no text. */
export const NOWHERE: Span = { line: 1, column: 1, endLine: 1, endColumn: 1 };

export function diagnose(code: DiagnosticCode, span: Span, message: string, hint?: string): Diagnostic {
  const { line, column, endLine, endColumn } = span;
  const advice = hint === undefined ? {} : { hint };
  return { severity: SEVERITIES[code], code, message, ...advice, line, column, endLine, endColumn };
}

/** The user's text, short enough to stand in a message. */
export function quote(text: string): string {
  return `"${text.length > 60 ? `${text.slice(0, 57).toWellFormed()}…` : text}"`;
}

/** How many diagnostics of one code a diagram lists. One more says how many were left out. */
export const MOST_PER_CODE = 100;

/** Gathers diagnostics, in bounded memory however bad the input. */
export class Diagnostics {
  private readonly listed: Diagnostic[] = [];
  private readonly tallies = new Map<DiagnosticCode, { count: number; firstUnlisted?: Span }>();

  /** A hint that is dear to work out may be a function: it is not called past the cap. */
  report(
    code: DiagnosticCode,
    span: Span,
    message: string,
    hint?: string | (() => string | undefined),
  ): void {
    const tally = this.tallies.get(code) ?? { count: 0 };
    this.tallies.set(code, tally);
    if (++tally.count > MOST_PER_CODE) tally.firstUnlisted ??= span;
    else this.listed.push(diagnose(code, span, message, typeof hint === 'function' ? hint() : hint));
  }

  /** Whether a further report of this code would only be counted. */
  isFull(code: DiagnosticCode): boolean {
    return (this.tallies.get(code)?.count ?? 0) > MOST_PER_CODE;
  }

  /** In the order of the text. */
  list(): Diagnostic[] {
    const all = [...this.listed];
    for (const [code, { count, firstUnlisted }] of this.tallies) {
      if (!firstUnlisted) continue;
      const message = `${count - MOST_PER_CODE} more of this kind, from here on, are not listed`;
      all.push(diagnose(code, firstUnlisted, message));
    }
    return all.sort(byPlace);
  }
}

export const byPlace = (a: Span, b: Span): number => a.line - b.line || a.column - b.column;
