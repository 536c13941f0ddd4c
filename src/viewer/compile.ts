// In a file of its own, so that a bundler loads the compiler only for a page that holds Merfolk text.
import { DiagramError } from '../../grammar/limits';
import { isPastLimit } from '../compiler/compile';
import { compileDocument, type CompiledDocument } from '../document/compile';
import { PatientReader } from '../document/imports/readers';
import { preload } from '../graphics/preload';
import type { Graph } from '../model/graph';
import { chosenDiagram, type Origin } from './input';

const OPTIONS = { language: 'merfolk', config: { parser: { mermaid: 'all' } } } as const;

/** Undefined if there is no such file. Nothing is asked of another origin than that of the importing text. */
async function fetchImport(path: string, base: URL, signal: AbortSignal): Promise<string | undefined> {
  // Encoded, no piece of a path can name a host, a query or a fragment.
  const url = new URL(path.split('/').map(encodeURIComponent).join('/'), base);
  const confined: RequestInit =
    base.origin === location.origin ? { mode: 'same-origin' } : { redirect: 'error' };
  const response = await fetch(url, { signal, ...confined });
  if (response.status === 404) return undefined;
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  const text = await response.text();
  await preload(text);
  return text;
}

/** An address's path as a diagram would write it, which gives each file one name. */
function pathOf({ pathname }: URL): string {
  try {
    return decodeURIComponent(pathname);
  } catch {
    return pathname;
  }
}

async function withImports(source: string, origin: Origin): Promise<CompiledDocument> {
  const base = new URL(origin.src || document.baseURI);
  const reader = new PatientReader((path) => fetchImport(path, base, origin.signal));
  const path = pathOf(base);
  const compiled = await reader.settle(() =>
    compileDocument(source, { ...OPTIONS, path, imports: reader.read }),
  );
  // Only an imported file is named: the lines of a text in a page are not the page's.
  for (const each of compiled.diagnostics) if (each.file === path) delete each.file;
  return compiled;
}

export async function compile(source: string, choice: string, origin?: Origin): Promise<Graph> {
  await preload(source);
  const { language, diagrams, notes } =
    origin && /\bimport\b/.test(source)
      ? await withImports(source, origin)
      : compileDocument(source, OPTIONS);
  if (diagrams.length === 0 && notes.length > 0) throw new Error(notes[0].message);
  const diagram =
    language === 'merfolk' ? diagrams[0] : chosenDiagram(diagrams, choice, ({ block }) => block.title);
  if (isPastLimit(diagram.model)) throw new DiagramError(diagram.model.diagnostics);
  return diagram.place();
}
