import { UNTITLED } from '../../compiler/assemble';
import { describeFields, SIGNS, shortText } from '../../model/diff/wording';
import type { ChangeType } from '../../model/diff/types';
import { counted } from '../../text/count';
import { printable, type Colors } from '../output/terminal';
import type { DiagramChange } from './compare-versions';

export const NO_CHANGE = 'No diagram changed';

const NOUNS = { node: 'node', connection: 'connection', flowpath: 'flow path' } as const;
// GitHub refuses a comment of more than 65,536 characters.
const LONGEST_MARKDOWN = 60_000;
const MOST_LINES_UNFOLDED = 20;

export interface Summary {
  title: string;
  /** Its file, and what became of the diagram as a whole. */
  remark: string;
  tally: string;
  lines: { change: ChangeType; text: string }[];
  cycles: string[];
}

function remarkOn({ before, after, latest }: DiagramChange): string {
  const fate = !before ? 'a new diagram' : !after ? 'a removed diagram' : undefined;
  const oldTitle = before?.title !== undefined && before.title !== latest.title && `was “${before.title}”`;
  const oldFile = before && before.file !== latest.file && `moved from ${before.path}`;
  return [latest.path, fate, oldTitle, oldFile].filter(Boolean).join(', ');
}

/** `2 nodes added, 1 changed; 1 connection removed` */
export function tallyOf({ changes }: DiagramChange): string {
  const parts = Object.entries(NOUNS).flatMap(([kind, noun]) => {
    const counts = (Object.keys(SIGNS) as ChangeType[]).flatMap((change) => {
      const { length } = changes.filter((one) => one.kind === kind && one.change === change);
      return length > 0 ? [[length, change] as const] : [];
    });
    const words = counts.map(([count, change], at) => `${at === 0 ? counted(count, noun) : count} ${change}`);
    return words.length > 0 ? words.join(', ') : [];
  });
  return parts.join('; ');
}

export function cyclesOf({ changes, comparison: { match } }: DiagramChange): string[] {
  const closing = changes.filter((change) => change.kind === 'connection').filter((one) => one.closesCycle);
  const cycles = closing.flatMap(({ cycle }) => (cycle ? [cycle.concat(cycle[0])] : []));
  const spelledOut = new Set(cycles.flatMap((ids) => ids.slice(1).map((id, at) => `${ids[at]}\0${id}`)));
  const others = closing.filter(
    ({ from, to }) => !spelledOut.has(`${from}\0${to}`) && !spelledOut.has(`${to}\0${from}`),
  );
  return cycles
    .map((ids) => ids.map((id) => shortText(match, id, 'after')).join(' → '))
    .concat(others.map(({ text }) => `through ${text}`));
}

export function summarize(diagram: DiagramChange): Summary {
  const { graph, index } = diagram.latest;
  const lines = diagram.changes.map(({ change, kind, text, fields }) => ({
    change,
    text: printable(`${NOUNS[kind]} ${text}${fields ? `  [${describeFields(fields).join('; ')}]` : ''}`),
  }));
  return {
    title: printable(graph.name === UNTITLED ? `Diagram ${index + 1}` : graph.name),
    remark: printable(remarkOn(diagram)),
    tally: tallyOf(diagram),
    lines,
    cycles: cyclesOf(diagram).map(printable),
  };
}

export function terminalSummary(summaries: readonly Summary[], colors: Colors): string {
  const paints = { added: colors.green, removed: colors.red, changed: colors.yellow };
  const blocks = summaries.map(({ title, remark, tally, lines, cycles }) =>
    [
      `${colors.bold(title)} ${colors.dim(`(${remark})`)}`,
      ...lines.map(({ change, text }) => `  ${paints[change](`${SIGNS[change]} ${text}`)}`),
      ...cycles.map((cycle) => `  ${colors.bold(colors.red('new cycle:'))} ${cycle}`),
      `  ${colors.dim(tally)}\n`,
    ].join('\n'),
  );
  return blocks.join('\n');
}

/** A run of backticks that the text cannot close. */
function ticksAround(text: string, least: number): string {
  const runs = text.match(/`+/g) ?? [];
  return '`'.repeat(runs.reduce((most, run) => Math.max(most, run.length + 1), least));
}

/** In a code span, a user's text links to nothing and mentions nobody. */
function code(text: string): string {
  const [ticks, space] = [ticksAround(text, 1), text.includes('`') ? ' ' : ''];
  return `${ticks}${space}${text}${space}${ticks}`;
}

export function markdownSummary(summaries: readonly Summary[]): string {
  let room = LONGEST_MARKDOWN;
  const fitting = (lines: string[]): string[] => lines.filter(({ length }) => (room -= length + 1) >= 0);
  // Every heading and cycle gets its room before any list does.
  const heads = summaries.map(({ title, remark, tally, cycles }) => {
    const head = `### ${code(title)}\n\n${code(remark)}: ${tally}.\n`;
    return fitting([head, ...cycles.map((cycle) => `**New cycle:** ${code(cycle)}\n`)]).join('\n');
  });
  const blocks = summaries.flatMap(({ lines }, at) => {
    // In a diff fence, GitHub paints a line that begins with ! orange.
    const all = lines.map(({ change, text }) => `${change === 'changed' ? '!' : SIGNS[change]} ${text}`);
    const list = fitting(all).join('\n');
    if (list === '') return heads[at] || [];
    const fence = ticksAround(list, 3);
    const block = `${fence}diff\n${list}\n${fence}\n`;
    const folded = `<details><summary>${counted(all.length, 'change')}</summary>\n\n${block}\n</details>\n`;
    const shown = all.length > MOST_LINES_UNFOLDED ? folded : block;
    room -= shown.length - list.length;
    return `${heads[at]}\n${shown}`;
  });
  if (room < 0)
    blocks.push('This is cut short to fit a comment. `merfolk diff` without `-f markdown` lists all.\n');
  return blocks.length > 0 ? blocks.join('\n') : `${NO_CHANGE}.\n`;
}
