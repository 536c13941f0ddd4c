// In a file of its own, so that a bundler loads the compiler only for a page that holds Merfolk text.
import { DiagramError } from '../../grammar/limits';
import { isPastLimit } from '../compiler/compile';
import { compileDocument } from '../document/compile';
import { preload } from '../graphics/preload';
import type { Graph } from '../model/graph';
import { chosenDiagram } from './input';

export async function compile(source: string, choice: string): Promise<Graph> {
  await preload(source);
  const { language, diagrams, notes } = compileDocument(source, {
    language: 'merfolk',
    config: { parser: { mermaid: 'all' } },
  });
  if (diagrams.length === 0 && notes.length > 0) throw new Error(notes[0].message);
  const diagram =
    language === 'merfolk' ? diagrams[0] : chosenDiagram(diagrams, choice, ({ block }) => block.title);
  if (isPastLimit(diagram.model)) throw new DiagramError(diagram.model.diagnostics);
  return diagram.place();
}
