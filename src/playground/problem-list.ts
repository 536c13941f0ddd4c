import { byId, create } from './dom';
import type { Editor } from './editor';
import type { Compiled, CompileJob } from './jobs';
import { askAbout } from './language';
import { describe, type Problem } from './marks';

const MOST_LISTED = 200;

export interface Checked extends Compiled {
  diagnostics: Problem[];
}

/** For those that are listed and in the file itself. */
export async function withFixes(compiled: Compiled, job: CompileJob): Promise<Checked> {
  const { name } = job.file;
  const own = compiled.diagnostics.slice(0, MOST_LISTED).filter(({ file = name }) => file === name);
  if (own.length === 0) return compiled;
  // The editor's line ends, since a fix is in offsets.
  const file = { name, text: job.file.text.replace(/\r\n?/g, '\n') };
  const fixes = await askAbout({ ...job, file }, 'fixes', own);
  const diagnostics = compiled.diagnostics.map((each) => ({ ...each, fixes: fixes[own.indexOf(each)] }));
  return { ...compiled, diagnostics };
}

function row(problem: Problem, own: string, editor: Editor): HTMLElement {
  const { severity, file = own, line, column, fixes = [] } = problem;
  const place = create('span', { className: 'place' }, `${file === own ? '' : `${file}:`}${line}:${column}`);
  const onclick = (): void => editor.goTo(line, column, file);
  const buttons = fixes.map((fix) =>
    create('button', { className: 'fix', onclick: () => editor.applyFix(problem, fix) }, fix.title),
  );
  return create(
    'div',
    { className: severity },
    create('button', { className: 'problem', title: severity, onclick }, place, describe(problem)),
    ...(buttons.length > 0 ? [create('span', { className: 'fixes' }, ...buttons)] : []),
  );
}

/** In the text and under it. `own` is the name of the file in the editor. */
export function showProblems({ diagnostics, faultyImports }: Checked, own: string, editor: Editor): void {
  editor.mark([...diagnostics.filter(({ file = own }) => file === own), ...faultyImports]);
  const rows = diagnostics.slice(0, MOST_LISTED).map((problem) => row(problem, own, editor));
  const unlisted = diagnostics.length - rows.length;
  if (unlisted > 0)
    rows.push(create('p', { className: 'warning' }, `${unlisted} more are marked in the text`));
  if (rows.length === 0) rows.push(create('p', {}, 'No problems'));
  byId('problems').replaceChildren(...rows);
}

/** Until another file is compiled: the fixes that are listed would not fit it. */
export const clearProblems = (): void =>
  byId('problems').replaceChildren(create('p', { className: 'waiting' }, 'Not checked yet'));
