import type { Grammar } from '../common/read-statements';
import { Stray } from '../common/tokens';
import { SequenceParser } from './parser';
import { Sequence } from './sequence';
import * as t from './tokens';

export const SEQUENCE: Grammar<Sequence> = {
  tokens: t.TOKENS,
  forms: [
    [Stray, 'A->>B: Text'],
    [t.Declare, 'participant A as Name'],
    [t.Create, 'create participant A'],
    [t.Verb, 'activate A'],
    [t.Note, 'Note over A,B: Text, or Note right of A: Text'],
    [t.End, 'end, on a line of its own'],
    [t.Autonumber, 'autonumber 10 5, or autonumber off'],
    [t.Menu, 'link A: Label @ https://example.com'],
  ],
  keywords: ['participant', 'actor', 'activate', 'deactivate', 'destroy', 'autonumber', 'critical'],
  Parser: SequenceParser,
  Draft: Sequence,
};
