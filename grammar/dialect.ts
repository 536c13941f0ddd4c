import { readFrontMatter } from './front-matter';

const BLANK_OR_COMMENT = /\s+|%%\{[^]*?\}%%|%%.*/y;
// `graph` is also a good id in Merfolk, so what follows the word decides.
const HEADER = /(?:flowchart(?:-elk)?|graph)(?=[ \t]*(?:$|;|%%)|[ \t]+(?:[A-Za-z]|[<>^][ \t]*(?:$|;)))/my;

/** Whether the first statement, after front matter, directives and comments, starts a Mermaid flowchart. */
export function isFlowchart(text: string): boolean {
  let at = readFrontMatter(text).end;
  for (BLANK_OR_COMMENT.lastIndex = at; BLANK_OR_COMMENT.test(text);) at = BLANK_OR_COMMENT.lastIndex;
  HEADER.lastIndex = at;
  return HEADER.test(text);
}
