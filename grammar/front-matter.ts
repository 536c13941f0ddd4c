import { matchAt, skipTrivia } from './common/scan';

export interface FrontMatter {
  /** The offset of the first line after it; 0 when there is none. */
  end: number;
  title?: string;
}

/** A line that starts a Mermaid diagram, and would start no prose. */
const MERMAID =
  /(?:(?:flowchart(?:-elk)?|graph)(?:[ \t]+[A-Z]{2})?|[a-z]+Diagram(?:-v2)?|[a-z]+-beta|C4[A-Z][a-z]+)[ \t]*(?:$|;|%%)/my;

/** Two rules around prose or a fence are not front matter. */
const isYaml = (body: string): boolean =>
  body.trim() === '' ||
  (/^[ \t]*[#\p{L}\w"'{\n-]/u.test(body) && /^[ \t{]*["']?[\p{L}\w.-]+["']?:/mu.test(body));

/** A block between two `---` lines at the top of a text: YAML, or anything before a Mermaid diagram. */
export function readFrontMatter(text: string): FrontMatter {
  const opening = /^\s*---[ \t]*\n/.exec(text);
  if (!opening) return { end: 0 };
  const closingAfter = (pattern: RegExp): RegExpExecArray | null =>
    Object.assign(pattern, { lastIndex: opening[0].length }).exec(text);
  const first = closingAfter(/^[ \t]*(?:---|\.\.\.)[ \t]*$\n?/gm);
  // An indented rule may be a line of a block scalar.
  const isInScalar =
    first && /^\s/.test(first[0]) && /:[ \t]+[|>][+-]?[ \t]*\n/.test(text.slice(0, first.index));
  const found = (isInScalar && closingAfter(/^(?:---|\.\.\.)[ \t]*$\n?/gm)) || first;
  if (!found) return { end: 0 };
  const end = found.index + found[0].length;
  const body = text.slice(opening[0].length, found.index);
  if (/^(```|~~~)/m.test(body)) return { end: 0 };
  if (!isYaml(body) && !matchAt(MERMAID, text, skipTrivia(text, end))) return { end: 0 };
  const title = /^title:(.*)$/m.exec(body)?.[1].trim();
  return { end, title: title?.replace(/^(["'])(.*)\1$/, '$2') || undefined };
}
