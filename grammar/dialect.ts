import { matchAt, skipTrivia } from './common/scan';
import { readFrontMatter } from './front-matter';

// Each of these words is also a good id in Merfolk, so what follows the word decides.
const FLOWCHART = /(?:flowchart(?:-elk)?|graph)(?=[ \t]*(?:$|;|%%|[<>^][ \t]*(?:$|;))|[ \t]+[A-Za-z])/my;
const OTHER_KIND =
  /(?:[a-z]+Diagram(?:-v2)?|[a-zA-Z-]+-beta|C4[A-Z][a-z]+|gantt|pie|journey|gitGraph|mindmap|timeline|quadrantChart|kanban|zenuml|sankey|xychart|block|packet|architecture|treemap)(?=:?[ \t]*(?:$|;|%%)|[ \t]+[A-Za-z])/my;
// These count only where Merfolk could not read on.
const RARE_KIND =
  /(?:eventmodeling|ishikawa)(?=[ \t]*$)|pie(?=[ \t]+"[^"\n]*"[ \t]*:)|info(?=\s+showInfo\b|\s*(?![^]))/my;

/** Where the first statement starts, after front matter, directives and comments. */
export const startOfDiagram = (text: string): number => skipTrivia(text, readFrontMatter(text).end);

const firstWord = (pattern: RegExp, text: string): string | undefined =>
  matchAt(pattern, text, startOfDiagram(text))?.[0];

export const isFlowchart = (text: string): boolean => firstWord(FLOWCHART, text) !== undefined;

/** The word that starts a Mermaid diagram other than a flowchart, such as `sequenceDiagram`. */
export const otherMermaidKind = (text: string): string | undefined =>
  firstWord(OTHER_KIND, text) ?? firstWord(RARE_KIND, text);
