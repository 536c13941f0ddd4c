import type { Grammar } from '../common/read-statements';
import { Stray } from '../common/tokens';
import { StateParser } from './parser';
import { StateDiagram } from './state-diagram';
import * as t from './tokens';

export const STATE: Grammar<StateDiagram> = {
  tokens: t.TOKENS,
  forms: [
    [Stray, 'A --> B : text'],
    [t.State, 'state "Name" as A, state A { … } or state A <<choice>>'],
    [t.Note, 'note right of A : Text, or close its lines with "end note"'],
    [t.FloatingNote, 'note "Text" as N'],
  ],
  keywords: ['state', 'direction'],
  Parser: StateParser,
  Draft: StateDiagram,
};
