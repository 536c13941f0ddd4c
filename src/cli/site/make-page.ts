import { basename, dirname, join } from 'node:path';
import { quote } from '../../../grammar/diagnostic';
import { linkTo, nameOf } from '../../formats/site/addresses';
import { linkMender } from '../../formats/site/links';
import type { PageFinder, Place } from '../../formats/site/page-finder';
import type { ProseHost } from '../../formats/site/prose/host';
import { sitePage, type SitePage } from '../../formats/site/site-page';
import type { DiagramDocument } from '../../formats/types';
import type { ThemeName } from '../../model/palette';
import type { Input } from '../input/inputs';
import { LocalFiles, type Surroundings } from './local-files';
import { Remarks } from './remarks';
import type { Repository } from './repository';

export interface SiteInput {
  input: Input;
  document: DiagramDocument;
  /** The other files that went into its diagrams. */
  dependencies: Iterable<string>;
}

export interface Entry extends SiteInput {
  place: Place;
  page: SitePage;
  files: LocalFiles;
  remarks: Remarks;
}

/** What a page needs to know of the rest of its site. */
export interface SiteContext extends Surroundings {
  pages: PageFinder;
  drafts: PageFinder;
  /** The address of the one page that has an id. */
  holderOf(id: string): string | undefined;
  repository?: Repository;
  theme?: ThemeName;
}

export function makePage(
  { input, document, dependencies }: SiteInput,
  place: Place,
  site: SiteContext,
): Entry {
  const remarks = new Remarks(input.file);
  const note = (message: string, line?: number): void =>
    void remarks.notes.push(`${remarks.place(line)}: ${message}`);
  const files = new LocalFiles(input.file, site, note);
  const mend = linkMender(place, site.pages, site.drafts, {
    copy: (paths) => files.copy(paths),
    isHandWritten: (address) => files.isHandWritten(address),
    elsewhere(path, line) {
      const link = site.repository?.linkFor(path, input.file);
      if (link?.isMissing)
        note(`${quote(path)} leads to the repository, but there is no such file here`, line);
      return link?.url;
    },
    onAnchor: (link) => remarks.anchorLinks.push(link),
    note,
    warn: (message, line) => remarks.warnings.push(`${remarks.place(line)}: ${message}`),
  });
  const host: ProseHost = {
    mend,
    note,
    setApart: (kind, line) => remarks.unexpanded.push({ kind, line }),
    // As MkDocs's autorefs does.
    resolve(label, line) {
      const address = site.holderOf(label);
      remarks.references.push({ label, line, address });
      return address && `${linkTo(address, place.address)}#${encodeURIComponent(label)}`;
    },
  };
  const isIndex = nameOf(place.address) === 'index.html';
  const name = isIndex ? basename(dirname(join(site.base, place.source))) : document.name;
  const page = sitePage(document, { address: place.address, name }, host, site.theme);
  return { input, document, dependencies, place, page, files, remarks };
}
