import type { Finding } from '../../grammar/diagnostic';
import { byId, create } from './dom';
import { describe, type Editor } from './editor';

const MOST_LISTED = 200;

/** `own` is the name of the file in the editor. */
export function listProblems(diagnostics: Finding[], own: string, editor: Editor): void {
  const rows: HTMLElement[] = diagnostics.slice(0, MOST_LISTED).map((diagnostic) => {
    const { severity, file = own, line, column } = diagnostic;
    const place = create(
      'span',
      { className: 'place' },
      `${file === own ? '' : `${file}:`}${line}:${column}`,
    );
    const onclick = (): void => editor.goTo(line, column, file);
    return create('button', { className: severity, title: severity, onclick }, place, describe(diagnostic));
  });
  const unlisted = diagnostics.length - rows.length;
  if (unlisted > 0)
    rows.push(create('p', { className: 'warning' }, `${unlisted} more are marked in the text`));
  if (rows.length === 0) rows.push(create('p', {}, 'No problems'));
  byId('problems').replaceChildren(...rows);
}
