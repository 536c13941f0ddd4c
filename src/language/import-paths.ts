import { splitImport } from '../document/imports/link';
import { nameBeside } from '../document/imports/readers';
import { holdsFences, isImportable, sourceLanguage } from '../document/languages';
import { quoted } from '../formats/merfolk/words';
import type { DiagramText } from './diagram-text';
import { textIn } from './files';
import type { Suggestion } from './suggestions';

const IN_MERFOLK = /(?:^|;)\s*import\s*"([^"]*)$/;
const IN_MERMAID = /^\s*%%\s*import\s*"([^"]*)$/;

function pathBetween(from: string, to: string): string {
  const [folders, pieces] = [from.split('/').slice(0, -1), to.split('/')];
  let shared = 0;
  while (shared < folders.length && shared < pieces.length - 1 && folders[shared] === pieces[shared])
    shared++;
  return '../'.repeat(folders.length - shared) + pieces.slice(shared).join('/');
}

const inString = (kind: Suggestion['kind'], label: string, detail?: string): Suggestion => ({
  kind,
  label,
  text: quoted(label).slice(1, -1),
  detail,
});

/** Those of a file's diagrams, but for this one's. */
function titlesIn(diagram: DiagramText, path: string): string[] {
  const { project, name: own } = diagram.document;
  const name = path === '' ? own : nameBeside(own, path);
  const text = name === own ? diagram.document.text : textIn(project.files, name);
  const pieces = text === undefined ? [] : project.piecesIn({ name, text });
  const others = pieces.filter((piece) => project.passageOf(piece) !== diagram);
  return [...new Set(others.flatMap((piece) => piece.title() ?? []))];
}

/** The files or the titles, if a line that ends at the cursor is in an import's path, and how much of one it has. */
export function importsAfter(diagram: DiagramText, line: string): [typed: string, Suggestion[]] | undefined {
  const typed = (diagram.isMerfolk ? IN_MERFOLK : IN_MERMAID).exec(line)?.[1];
  if (typed === undefined) return undefined;
  const { path, title } = splitImport(typed);
  if (title !== undefined)
    return [title, titlesIn(diagram, path).map((each) => inString('value', each, 'diagram'))];
  const { project, name: own } = diagram.document;
  const { files } = project;
  // Most markdown holds no diagram.
  const mayHoldDiagram = (name: string): boolean =>
    !holdsFences(sourceLanguage(name)) ||
    /(?:```|~~~|:::).*(?:merfolk|mermaid|3d-ast)/i.test(textIn(files, name) ?? '');
  const paths = [...(files?.names() ?? [])]
    .filter((name) => name !== own && isImportable(name) && mayHoldDiagram(name))
    .map((name) => pathBetween(own, name))
    .map((each) => inString('file', typed.startsWith('./') && !each.startsWith('../') ? `./${each}` : each));
  return [
    typed,
    [...paths, ...titlesIn(diagram, '').map((each) => inString('value', `#${each}`, 'diagram'))],
  ];
}
