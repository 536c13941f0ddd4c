import { diagnose, NOWHERE, type Span } from '../../grammar/diagnostic';
import { errorsOf, type Locate } from '../compiler/compile';
import type { Config } from '../compiler/config';
import type { Graph } from '../model/graph';
import { traitsOf } from '../model/kinds';
import { askForLook, type LookChoice } from '../model/look';
import { arrange } from '../placement/arrange';
import { atDetail } from '../placement/at-detail';
import { partOf, type View } from '../view/view';
import type { Language } from './languages';
import type { FenceOptions } from './options';

export interface MerfolkBlock {
  /** Empty for Compose and Kubernetes, whose text may hold secrets. */
  content: string;
  title?: string;
  /** Its place among the text's diagrams, from 0. */
  index: number;
  /** The line of the opening fence, from 1. */
  lineStart: number;
  /** The last line of content. */
  lineEnd: number;
}

/** What a command's flags or a toolbar ask for. */
export interface LayoutChoice extends Partial<
  Pick<Config['layout'], 'algorithm' | 'nodeSpacing' | 'aspect'>
> {
  look?: LookChoice;
  /** @internal A flag has set the config's theme, so no fence may. */
  fixesTheme?: boolean;
}

/** A model may be a remembered or a stored one, which has its placement already. */
export const placed = new WeakSet<Graph>();

/** One diagram of a document. */
export class Diagram {
  /** Its view of all that could be built, with `diagnostics` and `notes` for the rest. */
  readonly model: Graph;
  /** Its text and where that stands. Outside a fence, `lineStart` is the line before its first. */
  readonly block: MerfolkBlock;
  /** What its fence says. */
  readonly options: FenceOptions;
  /** With the layout that it gets. */
  readonly config: Config;
  /** @internal From a place in `block.content` to the document. */
  locate: Locate = (span) => span;
  /** @internal That of its fence, or else of its file. */
  language?: Language;
  /** @internal Stored JSON has only the texts of its errors. */
  storedErrors?: string[];

  /** @internal `layout` wins over the fence, and that over the config. A note about them stands at `place`. */
  constructor(
    model: Graph,
    block: MerfolkBlock,
    options: FenceOptions,
    config: Config,
    layout: LayoutChoice = {},
    place: Span = NOWHERE,
  ) {
    const { algorithm = options.layout ?? config.layout.algorithm, nodeSpacing = config.layout.nodeSpacing } =
      layout;
    const { look = options.look, aspect = options.aspect } = layout;
    if (look) askForLook(model, look);
    if (aspect !== undefined && (traitsOf(model).hasTimeline || algorithm === 'none')) {
      const cause = algorithm === 'none' ? 'Nothing is laid out' : 'A sequence has only one layout';
      const message = `${cause}, so the aspect only shapes its picture`;
      model.notes = [...model.notes, diagnose('bad-option', place, message)];
    }
    this.model = model;
    this.block = block;
    const { theme, ...others } = options;
    this.options = layout.fixesTheme ? others : options;
    if (theme && !layout.fixesTheme) {
      model.visual.theme = theme;
      delete model.visual.own;
    }
    this.config = {
      ...config,
      layout: { ...config.layout, algorithm, nodeSpacing, ...(aspect !== undefined && { aspect }) },
    };
  }

  /** Its errors as text. */
  get errors(): string[] {
    return (
      this.storedErrors ??
      errorsOf(this.model.diagnostics, this.config.parser.strict, this.locate(NOWHERE).file)
    );
  }

  /** The graph to draw: the model itself, placed, or a copy of the part that a view asks for. Throws if it has no such part. */
  place(view: View = {}): Graph {
    const graph = partOf(this.model, view);
    if (!placed.has(graph)) placed.add(arrange(graph, this.config));
    return atDetail(graph, view.detail);
  }
}
