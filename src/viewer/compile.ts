import { AST3DGenerator } from '../api/generator';
import type { Graph } from '../model/graph';

/** In a file of its own, so that a bundler loads the compiler only for a page that holds Merfolk text. */
export const compile = (source: string): Graph => new AST3DGenerator().generate(source);
