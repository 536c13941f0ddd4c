import type { Grammar } from '../common/read-statements';
import { Stray } from '../common/tokens';
import { ClassDiagram } from './class-diagram';
import { ClassParser } from './parser';
import * as t from './tokens';

export const CLASS: Grammar<ClassDiagram> = {
  tokens: t.TOKENS,
  forms: [
    [Stray, 'A <|-- B : text, with <|, *, o, < or > at the ends of -- or ..'],
    [t.Class, 'class A["Name"] { … }, with backticks around an id that holds other signs'],
    [t.Namespace, 'namespace Name { … }'],
    [t.Annotation, '<<interface>> A'],
    [t.Note, 'note "Text"'],
    [t.NoteFor, 'note for A "Text"'],
  ],
  keywords: ['class', 'namespace', 'direction'],
  Parser: ClassParser,
  Draft: ClassDiagram,
};
