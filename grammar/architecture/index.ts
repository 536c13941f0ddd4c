import type { Grammar } from '../common/read-statements';
import { Stray } from '../common/tokens';
import { Architecture } from './architecture';
import { ArchitectureParser } from './parser';
import * as t from './tokens';

export const ARCHITECTURE: Grammar<Architecture> = {
  tokens: t.TOKENS,
  forms: [
    [Stray, 'a:R --> L:b, with L, R, T or B for the sides'],
    [t.Declare, 'service id(icon)[Title] in group'],
    [t.Align, 'align row a b'],
  ],
  keywords: ['service', 'group', 'junction', 'align'],
  Parser: ArchitectureParser,
  Draft: Architecture,
};
