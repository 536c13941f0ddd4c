// What there is to say of a site's pages.
import { quote } from '../../../grammar/diagnostic';
import { didYouMean } from '../../../grammar/nearest';
import type { AnchorLink } from '../../formats/site/links';
import type { SitePage } from '../../formats/site/site-page';
import { groupBy } from '../../model/group-by';
import { counted, withCommas } from '../../text/count';

/** A browser or the viewer answers these, whatever ids a page has. */
const NO_ID = /^(?:top)?$|^:~:|^(?:node|flow|diagram)=/i;

/** What was found while one page was made. */
export class Remarks {
  readonly warnings: string[] = [];
  readonly notes: string[] = [];
  readonly anchorLinks: AnchorLink[] = [];
  /** Each `[text][label]` that the page does not define, and the address of the page that has the label as an id. */
  readonly references: { label: string; line: number; address?: string }[] = [];
  readonly unexpanded: { kind: string; line: number }[] = [];
  private readonly file: string;

  constructor(file: string) {
    this.file = file;
  }

  place(line?: number): string {
    return line ? `${this.file}:${line}` : this.file;
  }
}

function deadAnchors(remarks: Remarks, pages: ReadonlyMap<string, SitePage>): string[] {
  return remarks.anchorLinks.flatMap(({ address, anchor, line }) => {
    const anchors = pages.get(address)?.anchors;
    if (!anchors || anchors.has(anchor) || NO_ID.test(anchor)) return [];
    const hint = didYouMean(anchor, [...anchors]);
    return `${remarks.place(line)}: the link to ${quote(`#${anchor}`)} finds no such heading in ${address}${hint ? `. ${hint}` : ''}`;
  });
}

function unresolved(all: readonly Remarks[]): string[] {
  const open = all.flatMap((remarks) =>
    remarks.references
      .filter(({ address }) => !address)
      .map(({ label, line }) => `${quote(label)} at ${remarks.place(line)}`),
  );
  if (open.length === 0) return [];
  return [
    `Showed only the text of ${counted(open.length, 'link')} like [text][label] whose label is defined nowhere, such as ${open[0]}`,
  ];
}

function unexpanded(all: readonly Remarks[]): string[] {
  const found = all.flatMap((remarks) =>
    remarks.unexpanded.map(({ kind, line }) => ({ kind, place: remarks.place(line) })),
  );
  const kinds = Array.from(
    groupBy(found, ({ kind }) => kind),
    ([kind, uses]) => `${withCommas(uses.length)} like ${kind} (${uses[0].place})`,
  );
  if (found.length === 0) return [];
  return [
    `Set apart ${counted(found.length, 'piece')} that only the docs' own generator can expand: ${kinds.join(', ')}`,
  ];
}

/** Each page's own, and then one of each kind that real docs have by the thousand. */
export function notesOf(entries: readonly { page: SitePage; remarks: Remarks }[]): string[] {
  const pages = new Map(entries.map(({ page }) => [page.address, page]));
  const all = entries.map(({ remarks }) => remarks);
  return [
    ...all.flatMap((remarks) => [...remarks.notes, ...deadAnchors(remarks, pages)]),
    ...unresolved(all),
    ...unexpanded(all),
  ];
}
