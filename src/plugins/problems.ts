import { relative } from 'node:path';
import type { Problem } from './places';

const LONGEST_EXCERPT = 200;

export const placeOf = ({ file, line, column }: Problem): string =>
  `${file === undefined ? '' : `${relative('.', file)}:`}${line}:${column}`;

export function problemLines(problem: Problem): string[] {
  const { message, hint, excerpt } = problem;
  const details = [excerpt.trim().slice(0, LONGEST_EXCERPT), hint].filter(Boolean);
  return [`${placeOf(problem)}: ${message}`, ...details.map((detail) => `  ${detail}`)];
}

export const problemText = (problem: Problem): string => problemLines(problem).join('\n');

/** Lists every error. The first one's place is also where unified and Vite look for it. */
export function buildError(errors: Problem[]): Error {
  const [{ file, line, column, via }] = errors;
  const error = new Error([...new Set(errors.map(problemText))].join('\n'));
  // Where in the plugin it was thrown is of no use to an author.
  error.stack = `Error: ${error.message}`;
  return Object.assign(error, {
    line: via?.line ?? line,
    column: via?.column ?? column,
    loc: { file, line, column },
  });
}
