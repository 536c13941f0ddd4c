import type { Label } from '../labels/label';
import { flatLabel, type Field } from './fields';
import { readHtml } from './html';
import { plainText, withNames, type Names } from './text';

/** Far past any record that can be read, and far short of the stack's end. */
const DEEPEST = 32;

/** The fields of `a|{<port> b|c}`. Each pair of braces turns them. Undefined if the braces do not match. */
export function readRecord(
  written: string,
  isStacked: boolean,
  names: Names,
  isHtml = false,
): Field | undefined {
  const open: Required<Pick<Field, 'parts' | 'isStacked'>>[] = [{ parts: [], isStacked }];
  let field: Field = {};
  let text = '';
  const read = (own: string): Label =>
    isHtml
      ? flatLabel(readHtml(own.replace(/\\([{|} ])/g, '$1'), names).field)
      : plainText(withNames(own, names));
  const endField = (): void => {
    // The text that follows a group is only blank space.
    if (!field.parts || text.trim() !== '')
      open[open.length - 1].parts.push({ port: field.port, text: read(text) });
    [field, text] = [{}, ''];
  };
  for (const [piece] of written.matchAll(/<[^<>|{}]*>|\\[^]|[{}|]|[^\\<{}|]+|[^]/g)) {
    if (piece === '|') endField();
    else if (piece === '{') {
      const group = { parts: [], isStacked: !open[open.length - 1].isStacked };
      if (text.trim() !== '') endField();
      open[open.length - 1].parts.push(group);
      if (open.push(group) > DEEPEST) return undefined;
    } else if (piece === '}') {
      endField();
      field = open.pop()!;
      if (open.length === 0) return undefined;
    } else if (!isHtml && piece.length > 1 && piece[0] === '<') field = { port: piece.slice(1, -1).trim() };
    // In a record, a line's end in the source is only a space.
    else text += piece.replaceAll('\n', ' ');
  }
  endField();
  return open.length === 1 ? open[0] : undefined;
}
