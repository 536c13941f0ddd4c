// What the search and the link checker know of a page is read from its HTML, so they see all that a reader does.
import { decodeHTML } from 'entities/decode';

export interface Section {
  /** Of its heading; 0 for the text above the first. */
  level: number;
  id: string;
  heading: string;
  text: string;
}

// We wrote this HTML: a value is in double quotes, and every other < is escaped.
const TAG = /<(\/?)([a-zA-Z][\w-]*)([^<>]*)>/g;
/** These may stand inside a word. */
const IN_WORD = new Set(['a', 'b', 'code', 'em', 'i', 's', 'span', 'strong', 'sub', 'wbr']);
const NO_WORDS =
  /<sup class="footnote-ref">.*?<\/sup>|<span class="icon-code"[^<]*<\/span>|<a [^<>]*class="footnote-backref">[^<]*<\/a>/g;

const valueOf = (attributes: string, name: string): string =>
  new RegExp(` (?:${name})="([^"]*)"`).exec(attributes)?.[1] ?? '';

/** Each id that a link can lead to. */
export const anchorsIn = (html: string): string[] =>
  [...html.matchAll(TAG)].flatMap(([, , , attributes]) =>
    Array.from(attributes.matchAll(/ (?:id|name)="([^"]+)"/g), ([, id]) => decodeHTML(id)),
  );

/** With what an image, a formula or a block of code is called. */
const wordsIn = (html: string): string =>
  decodeHTML(
    html
      .replace(NO_WORDS, '')
      .replace(TAG, (_, _slash, name: string, attributes: string) =>
        IN_WORD.has(name) ? '' : ` ${attributes && valueOf(attributes, 'alt|aria-label|data-title')} `,
      ),
  )
    .replace(/\s+/g, ' ')
    .trim();

export function sectionsIn(html: string): Section[] {
  return html.split(/(?=<h[1-6][ >])/).map((part) => {
    const [whole = '', level = 0, attributes = '', heading = ''] =
      /^<h([1-6])([^>]*)>([^]*?)<\/h\1>/.exec(part) ?? [];
    return {
      level: Number(level),
      id: decodeHTML(valueOf(attributes, 'id')),
      // A README's heading is often followed by badges.
      heading: wordsIn(heading.replace(/<img[^>]*>/g, '')) || wordsIn(heading),
      text: wordsIn(part.slice(whole.length)),
    };
  });
}
