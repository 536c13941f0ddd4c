import type { Grammar } from '../common/read-statements';
import { Stray } from '../common/tokens';
import { ErDiagram } from './er-diagram';
import { ErParser } from './parser';
import * as t from './tokens';

const ATTRIBUTE = 'type name PK "Comment"';

export const ER: Grammar<ErDiagram> = {
  tokens: t.TOKENS,
  forms: [
    [Stray, 'A ||--o{ B : role, with ||, |o, }| or }o at the ends of -- or ..'],
    [t.Field, ATTRIBUTE],
    [t.BadRow, ATTRIBUTE],
    [t.Subgraph, 'subgraph id [Title]'],
  ],
  keywords: ['subgraph', 'direction'],
  Parser: ErParser,
  Draft: ErDiagram,
};
