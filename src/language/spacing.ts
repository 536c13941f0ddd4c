import type { Role } from '../../grammar/merfolk/lexemes';

export const INDENT = '  ';

const NONE_AFTER = new Set<Role>(['open', 'labelOpen', 'blockOpen', 'listOpen', 'equals']);
const NONE_BEFORE = new Set<Role>([
  'close',
  'labelOpen',
  'labelClose',
  'blockClose',
  'listClose',
  'separator',
  'face',
  'equals',
]);
const NONE_BEFORE_COLON = new Set<Role>(['header', 'type', 'key']);

/** The house style: the white space before `roles[at]`, which is not the first on its line. */
export function spaceBefore(roles: readonly Role[], at: number): string {
  const [before, role] = [roles[at - 1], roles[at]];
  if (role === 'comment') return ' ';
  if (NONE_AFTER.has(before) || NONE_BEFORE.has(role) || (role === 'open' && before === 'id')) return '';
  const endsPathArrow = before === 'close' && roles[at - 2] === 'arrow';
  return role === 'colon' && (NONE_BEFORE_COLON.has(before) || endsPathArrow) ? '' : ' ';
}

/** How a lexeme changes the indent of the lines after it. */
export const depthChange = (role: Role): number =>
  role === 'blockOpen' || role === 'listOpen' ? 1 : role === 'blockClose' || role === 'listClose' ? -1 : 0;
