import { relative } from 'node:path';
import type { Tag } from '../formats/html/markup';
import type { Problem } from './places';

const LONGEST_EXCERPT = 200;

const ERROR_STYLE =
  'margin:1em 0;padding:.75em 1em;border:1px solid #e5484d;border-left-width:4px;border-radius:8px;' +
  'background:#e5484d14;font:.85em/1.6 ui-monospace,monospace;overflow-wrap:anywhere';

function problemLines({ file, line, column, message, hint, excerpt }: Problem): string[] {
  const place = `${file === undefined ? '' : `${relative('.', file)}:`}${line}:${column}`;
  const details = [excerpt.trim().slice(0, LONGEST_EXCERPT), hint].filter(Boolean);
  return [`${place}: ${message}`, ...details.map((detail) => `  ${detail}`)];
}

export const problemText = (problem: Problem): string => problemLines(problem).join('\n');

/** Stands in a diagram's place. */
export const errorTag = (errors: Problem[]): Tag => ({
  name: 'div',
  attributes: { class: 'merfolk-error', role: 'alert', style: ERROR_STYLE },
  children: errors.flatMap(problemLines).map((line) => ({ name: 'div', attributes: {}, children: [line] })),
});

/** Lists every error. The first one's place is also where unified and Vite look for it. */
export function buildError(errors: Problem[]): Error {
  const [{ file, line, column }] = errors;
  const error = new Error(errors.map(problemText).join('\n'));
  // Where in the plugin it was thrown is of no use to an author.
  error.stack = `Error: ${error.message}`;
  return Object.assign(error, { line, column, loc: { file, line, column } });
}
