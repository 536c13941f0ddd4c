import { isPlain } from '../../grammar/labels/label';
import type { Run } from '../../grammar/runs';
import type { Node } from '../model/node';

const isBlank = ({ kind, text }: Run): boolean => !kind && text.trim() === '';

/** Makes the one icon before a name's words, as in `fa:fa-car Car`, the node's own. */
export function takeLeadingIcon(node: Node): void {
  const { name: runs, ...others } = node.runs ?? {};
  if (!runs) return;
  const at = runs.findIndex((run) => !isBlank(run));
  const after = runs.slice(at + 1);
  const start = after.findIndex((run) => !isBlank(run));
  if (runs[at]?.kind !== 'icon' || start < 0 || after.some(({ kind }) => kind === 'icon')) return;
  if (!after.some((run) => run.kind === 'math' || !(run.kind || isBlank(run)))) return;
  node.metadata.icon = runs[at].text;
  const name = after.slice(start);
  name[0] = { ...name[0], text: name[0].text.trimStart() };
  if (!name.every(isPlain)) node.runs = { ...node.runs, name };
  else if (Object.keys(others).length > 0) node.runs = others;
  else delete node.runs;
}
