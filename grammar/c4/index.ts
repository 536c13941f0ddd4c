import type { Grammar } from '../common/read-statements';
import { Stray } from '../common/tokens';
import { C4Diagram } from './c4-diagram';
import { MACROS } from './macros';
import { C4Parser } from './parser';
import { TOKENS } from './tokens';

export const C4: Grammar<C4Diagram> = {
  tokens: TOKENS,
  forms: [[Stray, 'System(id, "Name", "Description"), or Rel(from, to, "Text")']],
  keywords: [...MACROS.keys()],
  Parser: C4Parser,
  Draft: C4Diagram,
};
