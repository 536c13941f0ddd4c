// Writes a label so that it reads again as the same runs.
import { aroundFormulas } from '../../../grammar/labels/formulas';
import { fromRuns, haveOneStyle, isStyled, joined, type Label } from '../../../grammar/labels/label';
import { markedUp } from '../../../grammar/merfolk/labels';
import { quote } from '../../../grammar/diagnostic';
import { labelOf, rowField, type Run } from '../../../grammar/runs';
import { LABEL_KEYS } from '../../compiler/kind-header';
import type { Node } from '../../model/node';
import type { Loss } from '../losses';
import { literally, quoted } from './words';

/** From the innermost out: a style's markdown, if it has any, and its element. */
const STYLES = [
  ['code', '', 'code'],
  ['italic', '*', 'i'],
  ['bold', '**', 'b'],
  ['strike', '~~', 's'],
  ['underline', '', 'u'],
] as const;

/** `$` and the colon of `fa:fa-…` are codes, since formulas and icons are found before escapes are. */
const escaped = (text: string): string =>
  text.replace(/[\\*~`<]|(?<![a-z\d])_|_(?![a-z\d])|[&#](?=#?\w{1,32};)|\$|:(?=fa-)/gi, (sign) =>
    '$:`'.includes(sign) ? `&#${sign.charCodeAt(0)};` : `\\${sign}`,
  );

function contentOf({ text, kind }: Run): string {
  if (kind === 'math') return `$$${text}$$`;
  if (kind === 'rule') return '<hr>';
  if (kind !== 'icon') return escaped(text);
  return text.includes("'") ? `<img src="${text}">` : `<img src='${text}'>`;
}

function runText(run: Run, usesMarks: boolean): string {
  let text = contentOf(run);
  if (usesMarks && run.kind === 'icon' && /^fa\w?:fa-/.test(run.text)) text = run.text;
  for (const [style, mark, name] of STYLES) {
    if (!run[style]) continue;
    const inner = text.trim();
    text =
      usesMarks && mark && inner
        ? text.replace(inner, () => mark + inner + mark)
        : `<${name}>${text}</${name}>`;
  }
  if (run.script) text = run.script === 'sub' ? `<sub>${text}</sub>` : `<sup>${text}</sup>`;
  return run.color ? `<font color='${run.color}'>${text}</font>` : text;
}

function markdownOf(runs: readonly Run[], usesMarks: boolean): string {
  const text = runs.map((run) => (run.kind === 'cell' ? '</td><td>' : runText(run, usesMarks))).join('');
  const lines = text
    .split(/(\n|<hr>)/)
    .map((line) => (line.includes('</td>') ? `<tr><td>${line}</td></tr>` : line));
  return `\`${lines.join('')}\``;
}

/** A formula stands in a string as it is. */
const stringOf = (text: string): string =>
  `"${aroundFormulas(
    text,
    (words) => quoted(words).slice(1, -1),
    (formula) => formula.replaceAll('"', '\\"'),
  ).join('')}"`;

const areSame = (read: Label | undefined, runs: readonly Run[]): boolean =>
  isStyled(read) &&
  read.runs.length === runs.length &&
  read.runs.every(
    (run, at) => run.text === runs[at].text && run.kind === runs[at].kind && haveOneStyle(run, runs[at]),
  );

/** A text with its runs, if they still fit it. */
export function labelFrom(text: string, runs: Run[] | undefined): Label {
  const label = labelOf(text, runs);
  return typeof label === 'string' ? label : fromRuns(label);
}

/** The plainest string that says it. */
export function labelText(label: Label, lose: Loss): string {
  if (!isStyled(label)) return literally(label);
  const { text, runs } = label;
  const bare = runs.map((run) => (run.kind ? contentOf(run) : run.text)).join('');
  const spellings = [bare, markdownOf(runs, true), markdownOf(runs, false)].map(stringOf);
  const exact = spellings.find((string) => areSame(markedUp(string), runs));
  if (exact === undefined) lose(`the styles of ${quote(text)}`);
  return exact ?? literally(text);
}

/** The properties that are labels under a `diagramKind` header, as written. Without one they are plain text. */
export function labelProperties(
  { metadata, runs, rows }: Pick<Node, 'metadata' | 'runs' | 'rows'>,
  hasKind: boolean,
  lose: Loss,
): Map<string, string> {
  const labels = new Map<string, Label[]>();
  for (const key of LABEL_KEYS) {
    const value = metadata[key];
    if (typeof value === 'string') labels.set(key, [labelFrom(value, runs?.[key])]);
  }
  const compartment = (lines: string[], box: number): Label =>
    joined(
      lines.map((row, at) => labelFrom(row, runs?.[rowField(box, at)])),
      '\n',
    );
  if (rows) labels.set('rows', rows.map(compartment));
  const spelt = new Map<string, string>();
  for (const [key, list] of labels) {
    if (hasKind) {
      const texts = list.map((label) => labelText(label, lose)).join(', ');
      spelt.set(key, key === 'rows' ? `[${texts}]` : texts);
    } else for (const label of list) if (isStyled(label)) lose(`the styles of ${quote(label.text)}`);
  }
  return spelt;
}
