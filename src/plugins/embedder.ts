import { dirname, join } from 'node:path';
import { byPlace, countsAsError } from '../../grammar/diagnostic';
import type { Config } from '../compiler/config';
import { cleanText } from '../compiler/source';
import { compileDocument } from '../document/compile';
import type { Diagram } from '../document/diagram';
import { isDiagram, readFenceInfo } from '../document/markdown/fences';
import { captionTags, diagramTag, fixedShade, naturalHeight } from '../formats/html/diagram-tag';
import { errorTag } from '../formats/html/error-tag';
import type { Tag } from '../formats/html/markup';
import { confinedReader } from './confined-reader';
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
  isDevServer?: boolean;
}

/** A site's column is too narrow for a taller picture to be of use. */
const TALLEST_DEFAULT = 720;

/** What every plugin does: turns the fences of a page into elements, and reports what is wrong with them. */
export class Embedder {
  private readonly options: MerfolkOptions;
  private readonly config: Config;

  /** Throws on a wrong option. */
  constructor(options: MerfolkOptions = {}) {
    this.options = options;
    this.config = siteConfig(options);
  }

  takes({ info, content }: Pick<HostFence, 'info' | 'content'>): boolean {
    return isDiagram(readFenceInfo(info).language, content, this.config.parser.mermaid);
  }

  /** An element for each fence. Throws with all the page's errors, unless they are to be shown. */
  embed(fences: HostFence[], page: Page, host: Host): Tag[] {
    const { onError = host.isDevServer ? 'show' : 'fail', onWarning } = this.options;
    const places = new Places(page);
    const compiled = fences.map((fence, index) => this.compile(fence, index, places));
    const isError = (problem: Problem): boolean => countsAsError(problem, this.config.parser.strict);
    const problems = compiled.flatMap((each) => each.problems);
    const isFatal = onError === 'fail' && problems.some(isError);
    for (const problem of problems.filter((each) => !(isFatal && isError(each)))) {
      if (onWarning) onWarning(problemText(problem));
      else host.warn(problemText(problem), problem);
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
  ): { diagram: Diagram; problems: Problem[] } {
    const content = cleanText(fence.content).replace(/\n$/, '');
    const { root = '.', title } = this.options;
    const folder = (): string => dirname(file ?? places.fileOf(content, line) ?? join(root, 'page.md'));
    const load = (path: string): Uint8Array => confinedReader(folder(), root)(path);
    const { diagrams, diagnostics, notes } = compileDocument(content, {
      fence: { info, index, heading: heading || title || undefined },
      config: this.config,
      load,
      icons: { load, packs: (prefix) => installedPacks(folder())(prefix) },
      attach: attachBlocking,
    });
    return {
      diagram: diagrams[0],
      problems: places.locate([...notes, ...diagnostics].sort(byPlace), content, line, file),
    };
  }

  private draw(diagram: Diagram, heading?: string): Tag {
    const graph = diagram.place();
    const { theme = 'auto', flow, height = Math.min(naturalHeight(graph), TALLEST_DEFAULT) } = this.options;
    const shade = fixedShade(graph, theme === 'auto' ? undefined : theme);
    const children = [
      diagramTag(graph, shade, { flow, height, ...diagram.options }),
      ...captionTags(graph, heading),
    ];
    return { name: 'figure', attributes: { class: 'merfolk', style: 'margin:1em 0' }, children };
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
