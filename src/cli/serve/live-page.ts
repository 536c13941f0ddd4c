import type { Diagnostic } from '../../../grammar/diagnostic';
import { pageText, type PageContent, type PageShell } from '../../formats/html/page';
import { textBytes } from '../../mesh-files/text-bytes';
import { escapeHtml } from '../../text/escape';
import type { CompiledInput } from '../input/compile-input';

/** What is wrong, as HTML. */
export interface Trouble {
  /** Whether it kept the picture from changing. */
  isError: boolean;
  summary: string;
  details: string;
}

const MOST_SHOWN = 50;
const EXCERPT = 160;

const PANEL_STYLE = `
body>#problems details,body>#offline{position:fixed;z-index:10;left:50%;bottom:1.25rem;translate:-50%;margin:0;
max-width:min(52rem,100% - 2rem);width:max-content;max-height:55vh;overflow:auto;padding:.6rem 1.1rem;
border:1px solid var(--tone,var(--line));border-radius:12px;background:var(--raised);font-size:.9rem;
box-shadow:0 16px 48px #0003}
body>#offline{top:1.25rem;bottom:auto}
body>#problems .error{--tone:light-dark(#c92a2a,#ff8787)}
body>#problems .warning{--tone:light-dark(#9a6200,#ffd166)}
body>#problems summary{color:var(--tone);font-weight:620;cursor:pointer}
body>#problems li{margin:.8rem 0 .5rem}
body>#problems ul{margin:0;padding:0;list-style:none}
body>#problems b{margin-right:.5em;color:var(--tone);font:600 .9em var(--mono)}
body>#problems pre{margin:.35rem 0;padding:.5rem .8rem;background:var(--page);font:.9em/1.5 var(--mono)}
body>#problems mark{background:none;color:var(--tone);text-decoration:underline wavy;text-underline-offset:.25em}
body>#problems small{color:var(--quiet);font-size:1em}`;

function diagnosticHtml(name: string, source: string, diagnostic: Diagnostic): string {
  const { severity, message, hint, line, column, endLine, endColumn } = diagnostic;
  const from = Math.max(0, column - EXCERPT / 2);
  const end = Math.min(endLine === line ? endColumn - 1 : Infinity, from + EXCERPT);
  const [before, marked, after] = [
    source.slice(from, column - 1),
    source.slice(column - 1, end),
    source.slice(end, from + EXCERPT),
  ].map(escapeHtml);
  return (
    `<li class="${severity}"><b>${escapeHtml(name)}:${line}:${column}</b> ${escapeHtml(message)}` +
    (source ? `<pre>${before}<mark>${marked}</mark>${after}</pre>` : '') +
    (hint ? `<small>${escapeHtml(hint)}</small>` : '')
  );
}

export function troubleWith(
  { name, lineAt, diagnostics, hasFailed }: CompiledInput,
  summary: string,
): Trouble {
  const errorsFirst = diagnostics.toSorted(
    (a, b) => Number(b.severity === 'error') - Number(a.severity === 'error'),
  );
  const items = errorsFirst
    .slice(0, MOST_SHOWN)
    .map((each) => diagnosticHtml(each.file ?? name, lineAt(each), each));
  return { isError: hasFailed, summary, details: items.join('') };
}

export const failureTrouble = (message: string): Trouble => ({
  isError: true,
  summary: 'The picture is not up to date',
  details: `<li>${escapeHtml(message)}`,
});

export const goneTrouble = (file: string): Trouble => ({
  isError: true,
  summary: 'This page is no longer in the site',
  details: `<li>${escapeHtml(file)}: there is no such file now. This is how it last was.`,
});

/** What a page has to know to keep in step. */
export interface Progress {
  /** It tells the page whether it has missed a change. */
  version: string;
  /** When each image or other copy that has changed last did, by its path in a URL. */
  changes?: Record<string, number>;
  /** Where the page went that had this address before. */
  movedTo?: string;
}

const LONE: PageShell = {
  policy: "script-src 'self'",
  tail: '<script type="module" src="/-/viewer.js"></script>',
};

/** A page that follows its file. */
export function livePage(
  content: PageContent,
  { version, changes = {}, movedTo = '' }: Progress,
  trouble?: Trouble,
  shell = LONE,
): Uint8Array {
  const panel = trouble
    ? `<details ${trouble.isError ? 'class="error" role="alert" open' : 'class="warning"'}>` +
      `<summary>${escapeHtml(trouble.summary)}</summary><ul>${trouble.details}</ul></details>`
    : '';
  const tail = `<style>${PANEL_STYLE}</style>
<div id="problems" data-version="${version}" data-changes="${escapeHtml(JSON.stringify(changes))}" data-moved-to="${escapeHtml(movedTo)}">${panel}</div>
<p id="offline" role="status" hidden>merfolk serve has stopped, so this page no longer follows the file.</p>
${shell.tail}
<script type="module" src="/-/live.js"></script>`;
  return textBytes(pageText(content, { ...shell, policy: `${shell.policy}; connect-src 'self'`, tail }));
}
