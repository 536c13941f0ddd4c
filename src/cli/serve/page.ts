import { basename } from 'node:path';
import type { DiagramMemo } from '../../document/memo';
import type { PageContent } from '../../formats/html/page';
import type { SitePage } from '../../formats/site/site-page';
import type { DiagramDocument } from '../../formats/types';
import { escapeHtml } from '../../text/escape';
import type { Input } from '../input/inputs';
import type { Trouble } from './live-page';

/** What a preview keeps of a file, also after the file is gone. */
export interface Page {
  input: Input;
  text?: string;
  /** From the last time that the file had no errors. It is made when first asked for. */
  content?: () => PageContent;
  /** For a site: the last without errors, or else the latest, with its errors in place. */
  document?: DiagramDocument;
  /** As the site has it, or last had it. */
  shown?: SitePage;
  isGone?: boolean;
  /** The page that its file was renamed to. */
  successor?: Page;
  trouble?: Trouble;
  dependencies: string[];
  memo: DiagramMemo;
}

export function contentOf({ input, content }: Page): PageContent {
  const title = basename(input.file);
  const waiting = `<h1>${escapeHtml(title)}</h1><p>The picture will be here once the file compiles.</p>`;
  return content?.() ?? { title, main: [waiting] };
}
