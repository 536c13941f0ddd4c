// A label as a string where that says it all, and else in Graphviz's HTML.
import { quote } from '../../../grammar/diagnostic';
import { charactersOf, fromRuns, linesOf, sliced, type Label } from '../../../grammar/labels/label';
import { labelOf, plainOf, rowField, type Run } from '../../../grammar/runs';
import { insideOf } from '../../measure/marks';
import { shownName } from '../../measure/texts';
import { toHex } from '../../model/color';
import type { Node } from '../../model/node';
import { escapeXml } from '../../text/escape';
import type { Loss } from '../losses';
import { drawable, stringText, withoutEscapes } from './words';

/** Graphviz wraps nothing, and fails on a node that is very wide. A line of up to `most` characters stays whole. */
const LINE = { most: 80, wrapped: 40, mostInRow: 200 };
const STRETCH = new RegExp(`\\S(?:.{0,${LINE.wrapped - 2}}\\S)?(?= |$)|[^ ]{1,${LINE.mostInRow}}`, 'gsu');
/** In points, beside a name of 14. */
const SMALL_PRINT = 11;

const ELEMENTS = { bold: 'b', italic: 'i', underline: 'u', strike: 's' } as const;
const KINDS = { math: 'the formula', icon: 'the icon', rule: 'the rule', cell: 'the table' };

/** With words in place of what Graphviz cannot draw. */
function inWords(label: string | Run[], lose: Loss): Label {
  if (typeof label === 'string') return drawable(label);
  const runs = label.map(({ kind, inset, ...run }): Run => {
    if (kind) lose(`${KINDS[kind]} in ${quote(plainOf(label))}`);
    const words = kind && { math: inset?.text ?? run.text, icon: '', rule: '\n', cell: ' ' }[kind];
    return { ...run, text: drawable(words ?? run.text) };
  });
  if (runs.every(({ text }) => text.trim() === '')) return drawable(plainOf(label));
  const words = fromRuns(runs);
  return typeof words === 'string' ? words.replace(/^ +| +$/gm, '') : words;
}

/** One of the texts of a node or a connection. */
export const fieldOf = (text: unknown, runs: Run[] | undefined, lose: Loss): Label =>
  typeof text === 'string' || typeof text === 'number' ? inWords(labelOf(String(text), runs), lose) : '';

const wrapped = (label: Label, most = LINE.most): Label[] =>
  linesOf(label).flatMap((line) => {
    const text = charactersOf(line);
    if (text.length <= most) return line;
    return Array.from(text.matchAll(STRETCH), ({ 0: words, index }) =>
      sliced(line, index, index + words.length),
    );
  });

function runHtml(run: Run): string {
  // Graphviz 2.43 fails on a cell that holds only a bare `]`.
  let html = escapeXml(withoutEscapes(run.text.replaceAll('\t', ' '))).replace(/^]$/, '&#93;');
  for (const [style, name] of Object.entries(ELEMENTS))
    if (run[style as keyof typeof ELEMENTS]) html = `<${name}>${html}</${name}>`;
  if (run.script) html = run.script === 'sub' ? `<sub>${html}</sub>` : `<sup>${html}</sup>`;
  const color = toHex(run.color);
  const font = (color ? ` color="${color}"` : '') + (run.code ? ' face="Courier"' : '');
  return font ? `<font${font}>${html}</font>` : html;
}

const html = (label: Label, most?: number): string =>
  wrapped(label, most)
    .map((line) => (typeof line === 'string' ? [{ text: line }] : line.runs).map(runHtml).join(''))
    .join('<br/>');

const isBlank = (label: Label): boolean => charactersOf(label).trim() === '';

export function labelText(label: Label, isListing = false): string {
  if (typeof label !== 'string') return isBlank(label) ? '""' : `<${html(label)}>`;
  const lines = wrapped(label, isListing ? LINE.mostInRow : LINE.most) as string[];
  return isListing ? stringText(`${lines.join('\n')}\n`, '\\l') : stringText(lines.join('\n'));
}

/** Tabs part a row's cells. */
function cellsOf(row: Label): Label[] {
  let at = -1;
  return charactersOf(row)
    .split('\t')
    .map(({ length }) => sliced(row, at + 1, (at += length + 1)));
}

const portName = (row: number, cell: number): string => `r${row}c${cell + 1}`;

/** Of the first or the last cell of a row, which counts from 1 over all compartments. */
export function portOfRow(rows: string[][] | undefined, row: unknown, isLast: boolean): string | undefined {
  const text = typeof row === 'number' ? rows?.flat()[row - 1] : undefined;
  return text === undefined ? text : portName(row as number, isLast ? text.split('\t').length - 1 : 0);
}

function tableText(title: string, compartments: Label[][], ports?: ReadonlySet<string>): string {
  const table = compartments.map((rows) => rows.map(cellsOf));
  const columns = table.flat().reduce((most, { length }) => Math.max(most, length), 1);
  const span = (count: number): string => (count > 1 ? ` colspan="${count}"` : '');
  let row = 0;
  const rowText = (cells: Label[]): string => {
    row++;
    const cellText = (cell: Label, at: number): string => {
      const port = ports?.has(portName(row, at)) ? ` port="${portName(row, at)}"` : '';
      return `<td align="left"${span(at === cells.length - 1 ? columns - at : 1)}${port}>${html(cell, LINE.mostInRow)}</td>`;
    };
    return `<tr>${cells.map(cellText).join('')}</tr>`;
  };
  const whole = (text: string): string => `<tr><td${span(columns)}>${text}</td></tr>`;
  const parts = [whole(title), ...table.map((rows) => rows.map(rowText).join('') || whole(''))];
  return `<<table border="0" cellspacing="0" cellpadding="4">${parts.join('<hr/>')}</table>>`;
}

/** The name, with its captions and its rows. */
export function nodeLabelText(node: Node, lose: Loss, ports?: ReadonlySet<string>): string {
  const { rows, runs, metadata, holds } = node;
  const name = inWords(shownName(node), lose);
  const field = (key: string): Label => fieldOf(metadata[key], runs?.[key], lose);
  const [above, under] = [field('stereotype'), holds ? insideOf(holds) : field('caption')];
  if (!rows && isBlank(above) && isBlank(under)) return labelText(name, metadata.textAlign === 'left');
  const small = (label: Label): string[] =>
    isBlank(label) ? [] : [`<font point-size="${SMALL_PRINT}">${html(label, LINE.wrapped)}</font>`];
  const title = [...small(above), ...(isBlank(name) ? [] : [`<b>${html(name)}</b>`]), ...small(under)].join(
    '<br/>',
  );
  if (!rows) return `<${title}>`;
  return tableText(
    title,
    rows.map((lines, box) => lines.map((row, at) => fieldOf(row, runs?.[rowField(box, at)], lose))),
    ports,
  );
}
