// Our own words for bad YAML. The library's may repeat a piece of the text, which may be a password.
import type { ErrorCode } from 'yaml';

const QUOTE_IT = 'If it is text, put it in quotes';
const ALIGN_IT = 'Line it up with the keys or items beside it';

const CAUSES: Partial<Record<ErrorCode, [cause: string, hint: string]>> = {
  BAD_ALIAS: ['an anchor or an alias has no name', QUOTE_IT],
  BAD_DQ_ESCAPE: ['this backslash starts no escape', 'Double it, or use single quotes'],
  BAD_INDENT: ['the indentation is wrong, or a bracket before it is never closed', ALIGN_IT],
  BAD_SCALAR_START: ['a value cannot start with this character', QUOTE_IT],
  BLOCK_AS_IMPLICIT_KEY: [
    'a key follows a value',
    'Check the indentation of the next line, and put a value that holds ": " in quotes',
  ],
  BLOCK_IN_FLOW: ['an indented block stands inside brackets', 'Close the bracket, or add the missing comma'],
  MISSING_CHAR: [
    'a quote, a bracket, a colon, a comma, a dash or a space is missing',
    'Check this line and those before it',
  ],
  MULTILINE_IMPLICIT_KEY: ['this key runs over several lines', 'Add the colon and the space after it'],
  TAB_AS_INDENT: ['a tab indents this line', 'Indent with spaces'],
  TAG_RESOLVE_FAILED: ['this tag is not known', QUOTE_IT],
};

export function explainYaml(code: ErrorCode): [message: string, hint: string] {
  const [cause, hint] = CAUSES[code] ?? ['this cannot stand here', `${ALIGN_IT}. ${QUOTE_IT}`];
  return [`This is not valid YAML: ${cause}`, hint];
}

export const OPEN_QUOTE = [
  'This is not valid YAML: this quote is never closed',
  'Close it where the value ends',
] as const;

export const explainRepeat = (key: string): [message: string, hint: string] => [
  'This key repeats an earlier one, whose value is not read',
  key === 'apiVersion' || key === 'kind' ? 'Put a line of --- between two manifests' : 'Remove or rename one',
];
