import type { Word } from '../ast';
import type { Span } from '../diagnostic';
import type { LinkForm } from './scan-link';
import type { ShapedText } from './scan-shape';

// What one statement of a flowchart says, before Mermaid's rules have joined them up.

export interface Mention {
  id: string;
  shaped?: ShapedText;
  /** What stands in `@{ … }`. */
  data?: string;
  classes: string[];
  span: Span;
}

export interface LinkSyntax {
  form: LinkForm;
  text?: string;
  id?: string;
  span: Span;
}

export interface ChainLine {
  kind: 'chain';
  groups: Mention[][];
  links: LinkSyntax[];
  tags: Word[];
}

export interface FlowPathLine {
  kind: 'flowpath';
  name: Word;
  link?: LinkSyntax;
  route: Pick<ChainLine, 'groups' | 'links'>;
  description?: string;
}

export interface SubgraphLine {
  kind: 'subgraph';
  /** As written, with its quotes and spaces. */
  name?: string;
  title?: string;
  classes: string[];
}

export interface CommandLine {
  kind: 'style' | 'classDef' | 'class' | 'linkStyle' | 'click';
  names: string[];
  /** Those, as they are written. */
  list: Word;
  rest: Word;
}

export interface SettingLine {
  kind: 'header' | 'direction' | 'accTitle' | 'accDescr' | 'end';
  value?: string;
}

export type LineSyntax = ChainLine | FlowPathLine | SubgraphLine | CommandLine | SettingLine;
