import { literalText, withGenerics } from '../common/text';

const MODIFIERS = new Map([
  ['$', ' {static}'],
  ['*', ' {abstract}'],
]);

/** A member as UML writes it: the return type after a colon, and modifiers in braces. */
export function readMember(written: string): { text: string; isMethod: boolean } {
  const member = literalText(withGenerics(written)).replaceAll('\n', ' ');
  const close = member.lastIndexOf(')');
  // A star after a field is more often a pointer than Mermaid's mark for italics.
  if (close <= 0) return { text: member.replace(/\$$/, ' {static}'), isMethod: false };
  const rest = member.slice(close + 1);
  const mark = MODIFIERS.has(rest[0]) ? rest[0] : /\$$|^[^*]*\s\*$/.test(rest) ? rest.slice(-1) : '';
  const type = (mark === '' ? rest : mark === rest[0] ? rest.slice(1) : rest.slice(0, -1)).replace(
    /^[\s:]+/,
    '',
  );
  const text = member.slice(0, close + 1) + (type && ` : ${type.trimEnd()}`) + (MODIFIERS.get(mark) ?? '');
  return { text, isMethod: true };
}
