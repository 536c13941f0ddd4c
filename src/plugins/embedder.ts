import { join } from 'node:path';
import { countsAsError, diagnose, quote, type Diagnostic } from '../../grammar/diagnostic';
import { UNTITLED } from '../compiler/assemble';
import { resolveConfig, type Config } from '../compiler/config';
import { cleanText } from '../compiler/source';
import { compileLoneBlock } from '../document/blocks';
import { captionTags, diagramTag, fixedShade, naturalHeight } from '../formats/html/diagram-tag';
import { errorTag } from '../formats/html/error-tag';
import type { Tag } from '../formats/html/markup';
import { isDiagram, readFenceInfo } from '../markdown/fences';
import { parseDetail } from '../model/detail';
import type { Graph } from '../model/graph';
import { wantsModels } from '../node-models/attach';
import { arrange } from '../placement/arrange';
import { loadModelFiles } from './model-files';
import { cssLength, fenceOptions, siteConfig, type FenceOptions, type MerfolkOptions } from './options';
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
const OPENING_LINE = { line: 0, column: 1, endLine: 0, endColumn: 1 };

const hasFlow = (graph: Graph, flow: string): boolean =>
  graph.getAllFlowPaths().some(({ name }) => name === flow);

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
    return compiled.map(({ graph, own, problems }, index) =>
      problems.some(isError)
        ? errorTag(problems.filter(isError).flatMap(problemLines))
        : this.draw(graph, own, fences[index].heading),
    );
  }

  private compile(
    { info, line, heading, file, ...fence }: HostFence,
    index: number,
    places: Places,
  ): { graph: Graph; own: FenceOptions; problems: Problem[] } {
    const content = cleanText(fence.content).replace(/\n$/, '');
    const faults: Diagnostic[] = [];
    const onFault = (fault: string): number => faults.push(diagnose('bad-property', OPENING_LINE, fault));
    const own = fenceOptions(readFenceInfo(cleanText(info)).options, onFault);
    const block = { content, title: own.title || undefined, index, lineStart: 0, lineEnd: 0 };
    const { graph } = compileLoneBlock(block, this.config);
    if (graph.name === UNTITLED) graph.name = heading || this.options.title || UNTITLED;
    const { root = '.' } = this.options;
    if (wantsModels(graph))
      loadModelFiles(graph, file ?? places.fileOf(content, line) ?? join(root, 'page.md'), root);
    if (own.flow && !hasFlow(graph, own.flow))
      onFault(`The diagram has no flow path named ${quote(own.flow)}`);
    return { graph, own, problems: places.locate(faults.concat(graph.diagnostics), content, line, file) };
  }

  private draw(graph: Graph, own: FenceOptions, heading?: string): Tag {
    arrange(
      graph,
      own.layout ? resolveConfig({ layout: { algorithm: own.layout } }, this.config) : this.config,
    );
    graph.visual.detail = parseDetail(String(own.detail ?? this.options.detail)) ?? graph.visual.detail;
    const { theme = 'auto' } = this.options;
    const flow = own.flow ?? this.options.flow;
    const height = cssLength(
      own.height ?? this.options.height ?? Math.min(naturalHeight(graph), TALLEST_DEFAULT),
    );
    const diagram = diagramTag(graph, fixedShade(graph, theme === 'auto' ? undefined : theme), {
      // Sized before the viewer loads, so that the page does not jump when it does.
      style: `display:block;height:${height}`,
      ...(flow && hasFlow(graph, flow) && { flow }),
    });
    const attributes = { class: 'merfolk', style: 'margin:1em 0' };
    return { name: 'figure', attributes, children: [diagram, ...captionTags(graph, heading)] };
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
