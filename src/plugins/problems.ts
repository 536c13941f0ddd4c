import { relative } from 'node:path';
import type { Problem } from './places';

const LONGEST_EXCERPT = 200;

export function problemLines({ file, line, column, message, hint, excerpt }: Problem): string[] {
  const place = `${file === undefined ? '' : `${relative('.', file)}:`}${line}:${column}`;
  const details = [excerpt.trim().slice(0, LONGEST_EXCERPT), hint].filter(Boolean);
  return [`${place}: ${message}`, ...details.map((detail) => `  ${detail}`)];
}

export const problemText = (problem: Problem): string => problemLines(problem).join('\n');

/** Lists every error. The first one's place is also where unified and Vite look for it. */
export function buildError(errors: Problem[]): Error {
  const [{ file, line, column }] = errors;
  const error = new Error(errors.map(problemText).join('\n'));
  // Where in the plugin it was thrown is of no use to an author.
  error.stack = `Error: ${error.message}`;
  return Object.assign(error, { line, column, loc: { file, line, column } });
}
