// A label as its author styled it: a list of runs, each of one style.
// They stand beside the plain `name` or `label`, and count only while their plain text equals it, so a program can
// rename a node without knowing of them. An icon or a formula is kept once in `graph.graphics`, and a run holds only
// its name and size, so measuring needs no graphic and the viewer no library.

export interface RunStyle {
  bold?: boolean;
  italic?: boolean;
  code?: boolean;
  strike?: boolean;
  underline?: boolean;
  script?: 'super' | 'sub';
  /** Any CSS colour, as it was written. */
  color?: string;
}

/** One of a graph's `graphics`, and the room that it takes, in ems of the text beside it. */
export interface Inset {
  graphic: string;
  width: number;
  height: number;
  /** How much of its height is below the baseline. Without it, it is centred on the line. */
  depth?: number;
  /** A formula's characters in a row, for search and for screen readers. */
  text?: string;
}

export const RUN_KINDS = ['math', 'icon', 'rule', 'cell'] as const;

/**
 * Without a `kind`, `text` is words and line breaks.
 * - `math`: `text` is TeX, without its dollars.
 * - `icon`: `text` is an icon's name or an image's path.
 * - `rule`: a line across the label. It stands on a line of its own, so it needs no line breaks around it.
 * - `cell`: the step from one cell of a table's row to the next.
 */
export interface Run extends RunStyle {
  text: string;
  kind?: (typeof RUN_KINDS)[number];
  /** The compiler sets it for each formula and icon that can be drawn. */
  inset?: Inset;
}

/**
 * The runs of those texts of a node or a connection that have any style, by the text's field: `name`, `label`,
 * a property such as `caption`, or the `rowField` of a row.
 */
export type RunsByField = Record<string, Run[]>;

export const rowField = (compartment: number, row: number): string => `rows.${compartment}.${row}`;

/** `fa:fa-car` is "car", and `img/logo.png` is "logo". */
export const iconWord = (name: string): string => name.replace(/^.*[:/](?:fa-)?|\.\w+$/g, '');

const SCRIPT_MARKS = { super: '^', sub: '_' };

function plainRun({ text, kind, script }: Run, at: number, runs: readonly Run[]): string {
  if (kind) return { math: `$$${text}$$`, icon: '', rule: '\n', cell: ' ' }[kind];
  const before = runs[at - 1] as Run | undefined;
  if (!script || !before || before.kind || before.script === script) return text;
  // Small print on a line of its own is no index.
  const isAttached = /[\p{L}\p{N}\p{M})\]}]$/u.test(before.text.slice(-2)) && /^\S/.test(text);
  return isAttached ? SCRIPT_MARKS[script] + text : text;
}

/** What `name` and `label` hold. A power reads `2^8`, and a label of icons alone gives their names. */
export function plainOf(runs: readonly Run[]): string {
  const lines = runs
    .map(plainRun)
    .join('')
    .split('\n')
    .flatMap((line) => line.replace(/[^\S\t]+/g, ' ').replace(/^ | $/g, '') || []);
  if (lines.length > 0) return lines.join('\n');
  return runs
    .flatMap(({ kind, text }) => (kind === 'icon' && !text.startsWith('data:') ? iconWord(text) : []))
    .join(' ');
}

/** `runs`, unless a program has changed the text since they were read. */
export const labelOf = (text: string, runs: Run[] | undefined): string | Run[] =>
  runs && plainOf(runs) === text ? runs : text;
