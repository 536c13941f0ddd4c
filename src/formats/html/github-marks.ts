import type { Token } from 'markdown-it';
import { capitalized } from '../../text/capitalized';

const TASK = /^\[([ xX])\] /;
const ALERT = /^\[!(NOTE|TIP|IMPORTANT|WARNING|CAUTION)\]$/i;

/** Task lists and alerts, which READMEs are full of and CommonMark leaves as brackets. */
export function readGithubMarks(tokens: Token[]): void {
  tokens.forEach(({ children }, at) => {
    const [first, second] = children ?? [];
    if (first?.type !== 'text' || at < 2) return;
    const holder = tokens[at - 2];
    if (holder.type === 'list_item_open' && TASK.test(first.content)) {
      holder.attrSet('class', first.content[1] === ' ' ? 'task' : 'task done');
      first.content = first.content.replace(TASK, '');
    }
    const kind = holder.type === 'blockquote_open' ? ALERT.exec(first.content)?.[1] : undefined;
    if (!kind) return;
    holder.attrSet('class', 'alert');
    first.content = capitalized(kind.toLowerCase());
    if (second?.type === 'softbreak') second.type = 'hardbreak';
  });
}
