import { findStop } from '../common/scan';
import { withGenerics } from '../common/text';
import { charactersOf, joined, onOneLine, sliced, type Label } from '../labels/label';
import { MEMBER, readLabel } from '../labels/read';

const MODIFIERS = new Map([
  ['$', ' {static}'],
  ['*', ' {abstract}'],
]);

/** A member as UML writes it: the return type after a colon, and modifiers in braces. */
export function readMember(written: string): { text: Label; isMethod: boolean } {
  const label = onOneLine(readLabel(withGenerics(written), MEMBER));
  const member = charactersOf(label);
  const close = member.lastIndexOf(')');
  if (close <= 0) {
    // A star after a field is more often a pointer than Mermaid's mark for italics.
    const isStatic = member.endsWith('$');
    const text = isStatic ? joined([sliced(label, 0, member.length - 1), ' {static}']) : label;
    return { text, isMethod: false };
  }
  const rest = member.slice(close + 1);
  const mark = MODIFIERS.has(rest[0]) ? rest[0] : /\$$|^[^*]*\s\*$/.test(rest) ? rest.slice(-1) : '';
  const isFirst = mark === rest[0];
  const from = findStop(/[^\s:]/g, member, close + (isFirst ? 2 : 1));
  const to = mark === '' || isFirst ? member.length : member.slice(0, -1).trimEnd().length;
  const type = from < to ? [' : ', sliced(label, from, to)] : [];
  return { text: joined([sliced(label, 0, close + 1), ...type, MODIFIERS.get(mark) ?? '']), isMethod: true };
}
