import { dirname, join } from 'node:path';
import { byPlace, countsAsError, type Span } from '../../grammar/diagnostic';
import type { Config } from '../compiler/config';
import { cleanText } from '../compiler/source';
import { compileDocument } from '../document/compile';
import type { Diagram } from '../document/diagram';
import { importsOf } from '../document/graph-of';
import { isDiagram, readFenceInfo } from '../document/markdown/fences';
import { figureTag, fixedShade } from '../formats/html/diagram-tag';
import { errorTag } from '../formats/html/error-tag';
import type { Tag } from '../formats/html/markup';
import { groupBy } from '../model/group-by';
import { cached, once } from '../text/memoize';
import { confinedReader } from './confined-reader';
import { importFiles, lineFinder, quotable } from './import-files';
import { installedPacks } from './installed-packs';
import { attachBlocking } from './model-files';
import { siteConfig, type MerfolkOptions } from './options';
import { Places, type Page, type Problem } from './places';
import { buildError, problemLines, problemText } from './problems';

/** A fence, as its host parsed it. */
export interface HostFence {
  info: string;
  content: string;
  /** Of its opening, in the page's text. */
  line: number;
  /** The file that the content was read from, after `line` lines of it, when that is not the page. */
  file?: string;
  /** The nearest heading above. */
  heading?: string;
}

export interface Host {
  warn(text: string, problem: Problem): void;
  /** The page is to be built again when this file changes, appears or goes. */
  depend?(file: string, page: string | undefined): void;
  isDevServer?: boolean;
}

/** What every plugin does: turns the fences of a page into elements, and reports what is wrong with them. */
export class Embedder {
  private readonly options: MerfolkOptions;
  private readonly config: Config;
  /** The page that first had each problem. It alone reports that, however many import the same file. */
  private readonly reporters = new Map<string, string | undefined>();

  /** Throws on a wrong option. */
  constructor(options: MerfolkOptions = {}) {
    this.options = options;
    this.config = siteConfig(options);
  }

  takes({ info, content }: Pick<HostFence, 'info' | 'content'>): boolean {
    const { mermaid, sources } = this.config.parser;
    return isDiagram(readFenceInfo(info).language, content, mermaid, sources);
  }

  /** An element for each fence. Throws with all the page's errors, unless they are to be shown. */
  embed(fences: HostFence[], page: Page, host: Host): Tag[] {
    const { onError = host.isDevServer ? 'show' : 'fail', onWarning, onDependency } = this.options;
    const places = new Places(page);
    const sought = new Set<string>();
    const compiled = fences.map((fence, index) => this.compile(fence, index, places, sought));
    for (const file of sought) {
      host.depend?.(file, page.path);
      onDependency?.(file, page.path);
    }
    const isError = (problem: Problem): boolean => countsAsError(problem, this.config.parser.strict);
    const problems = compiled.flatMap((each) => each.problems);
    const isFatal = onError === 'fail' && problems.some(isError);
    const logged = problems.filter((each) => !(isFatal && isError(each)));
    for (const [text, problem] of new Map(logged.map((each) => [problemText(each), each]))) {
      if (cached(this.reporters, text, () => page.path) !== page.path) continue;
      if (onWarning) onWarning(text);
      else host.warn(text, problem);
    }
    if (isFatal) throw buildError(problems.filter(isError));
    return compiled.map(({ diagram, problems }, index) =>
      problems.some(isError)
        ? errorTag(problems.filter(isError).flatMap(problemLines))
        : this.draw(diagram, fences[index].heading),
    );
  }

  private compile(
    { info, line, heading, file, ...fence }: HostFence,
    index: number,
    places: Places,
    sought: Set<string>,
  ): { diagram: Diagram; problems: Problem[] } {
    const content = cleanText(fence.content).replace(/\n$/, '');
    const { root = '.', title } = this.options;
    const unnamed = join(root, '<page>.md');
    const path = once(() => file ?? places.fileOf(content, line) ?? unnamed);
    const load = (name: string): Uint8Array => confinedReader(dirname(path()), root, sought)(name);
    // Finding the fence in its file means parsing that again.
    const imports = /\bimport\b/.test(content) ? importFiles(path(), path(), root, sought) : undefined;
    const document = imports && !file ? places.textAround(content, line) : undefined;
    const { diagrams, diagnostics, notes } = compileDocument(content, {
      fence: { info, index, heading: heading || title || undefined, document, isMoved: true },
      path: imports && path(),
      config: this.config,
      imports: imports?.read,
      load,
      icons: { load, packs: (prefix) => installedPacks(dirname(path()))(prefix) },
      attach: attachBlocking,
    });
    const found = [...notes, ...diagnostics].sort(byPlace);
    const locate = <Own extends Span>(own: Own[]): (Own & { excerpt: string })[] =>
      places.locate(own, content, line, file);
    const imported = groupBy(importsOf.get(diagrams[0].model) ?? [], ({ piece }) => piece.file.name);
    const problems = [...groupBy(found, (each) => each.file)].flatMap(([name, all]): Problem[] => {
      const first = name === undefined ? undefined : imported.get(name)?.[0];
      // What a Compose file includes is imported by no statement.
      if (name === undefined || (!first && name === path())) return locate(all);
      const lineAt = lineFinder(() => quotable(name, first?.piece.file.text));
      const via = first && locate([first.via])[0];
      return all.map((each) => ({
        ...each,
        file: name === unnamed ? undefined : name,
        excerpt: lineAt(each),
        via,
      }));
    });
    return { diagram: diagrams[0], problems };
  }

  private draw(diagram: Diagram, heading?: string): Tag {
    const graph = diagram.place();
    const { theme = 'auto', flow, height } = this.options;
    const shade = fixedShade(graph, diagram.options.theme ?? (theme === 'auto' ? undefined : theme));
    const figure = figureTag(graph, { flow, height, ...diagram.options, shade, heading });
    return { ...figure, attributes: { class: 'merfolk', style: `margin:1em 0;${figure.attributes.style}` } };
  }
}

/** For hosts that render a page more than once in a build. */
export function warnOnce(warn: (text: string) => void): (text: string) => void {
  const said = new Set<string>();
  return (text) => {
    if (!said.has(text)) warn(text);
    said.add(text);
  };
}
