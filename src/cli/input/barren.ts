import { readFileSync } from 'node:fs';
import { cleanText } from '../../compiler/source';
import { holdsFences, languageOfPath } from '../../document/languages';
import { dialectOf, findFences, isDiagram } from '../../document/markdown/fences';
import { decodeText } from '../../text/decode';
import type { Settings } from './settings';
import { fillsPage } from './unasked';

/** Whether a file is markdown in which a build will find nothing to draw. `isPage` if it writes html. */
export function isBarren(file: string, settings: Settings, isPage: boolean): boolean {
  if (!holdsFences(languageOfPath(file))) return false;
  const { mermaid, sources } = settings.config.parser;
  const kinds = isPage && fillsPage(settings) ? 'all' : mermaid;
  try {
    const text = cleanText(decodeText(readFileSync(file), file).text);
    return !findFences(text, dialectOf(file)).some(({ language, content }) =>
      isDiagram(language, content, kinds, sources),
    );
  } catch {
    // The build says why it cannot be read. Its earlier outputs stay, and so keep their names.
    return false;
  }
}
