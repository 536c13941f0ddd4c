export interface FrontMatter {
  /** The offset of the first line after it; 0 when there is none. */
  end: number;
  title?: string;
}

/** A YAML block between two `---` lines at the top of a text. Only its title is read. */
export function readFrontMatter(text: string): FrontMatter {
  const opening = /^\s*---[ \t]*\n(?=[ \t]*(?:[#\w"'-]|\n))/.exec(text);
  if (!opening) return { end: 0 };
  const closing = /^[ \t]*(?:---|\.\.\.)[ \t]*$\n?/gm;
  closing.lastIndex = opening[0].length;
  const found = closing.exec(text);
  if (!found) return { end: 0 };
  const body = text.slice(opening[0].length, found.index);
  // Two rules around prose or a fence are not front matter.
  if (body.trim() !== '' && (!/^[ \t]*["']?[\w-]+["']?:/m.test(body) || /^(```|~~~)/m.test(body)))
    return { end: 0 };
  const title = /^title:(.*)$/m.exec(body)?.[1].trim();
  return { end: closing.lastIndex, title: title?.replace(/^(["'])(.*)\1$/, '$2') || undefined };
}
