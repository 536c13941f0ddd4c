// Which of DOT's attributes are kept, and how defaults and an element's own are laid over each other.
import { quote, type Diagnostics, type NoteCode } from '../diagnostic';
import { isSlip, nearest } from '../nearest';
import { isColor } from './colors';
import type { Attribute, Value } from './syntax';

const ACTING =
  `arrowhead arrowtail bgcolor class cluster color colorscheme constraint dir edgehref edgetooltip edgeURL
  fillcolor fontcolor headlabel headport href image key label minlen pencolor penwidth peripheries rank rankdir shape
  sides style taillabel tailport tooltip URL xlabel`.split(/\s+/);

/** These tune Graphviz's own fonts, sizes and layouts, or hold what it has worked out. */
const IDLE = new Set(
  `area arrowsize bb beautify center charset clusterrank comment compound concentrate Damping decorate defaultdist dim
  dimen diredgeconstraints distortion dpi edgetarget epsilon esep fixedsize fontname fontnames fontpath fontsize
  forcelabels gradientangle group head_lp headclip headhref headtarget headtooltip headURL height id imagepath imagepos
  imagescale inputscale K label_scheme labelangle labeldistance labelfloat labelfontcolor labelfontname labelfontsize
  labelhref labeljust labelloc labeltarget labeltooltip labelURL landscape layer layerlistsep layers layerselect layersep
  layout len levels levelsgap lhead lheight linelength lp ltail lwidth margin maxiter mclimit mindist mode model newrank
  nodesep nojustify normalize notranslate nslimit nslimit1 oneblock ordering orientation outputorder overlap
  overlap_scaling overlap_shrink pack packmode pad page pagedir pin pos quadtree quantum radius ranksep ratio rects regular
  remincross repulsiveforce resolution root rotate rotation samehead sametail samplepoints scale searchsize sep shapefile
  showboxes size skew smoothing sortv splines start stylesheet tail_lp tailclip tailhref tailtarget tailtooltip tailURL
  target TBbalance truecolor vertices viewport voro_margin weight width xdotversion xlp z`.split(/\s+/),
);

const KNOWN = new Set(ACTING);

/** Each element copies its defaults, so without a bound a short text could ask for gigabytes. */
const MOST_OWN = 32;

/** Never changed, so that elements can share their defaults. */
export type Attributes = ReadonlyMap<string, Value>;

export const NONE: Attributes = new Map();

/** Whether an attribute is the author's own, which Graphviz does not know. */
export const isOwn = (key: string): boolean => !KNOWN.has(key);

export const isOfGraphviz = (key: string): boolean => KNOWN.has(key) || IDLE.has(key) || key.startsWith('_');

export class AttributeReader {
  private readonly seen = new Set<string>();
  private readonly notes: Diagnostics<NoteCode>;

  constructor(notes: Diagnostics<NoteCode>) {
    this.notes = notes;
  }

  /** Those of a list that are kept. */
  read(list: readonly Attribute[]): Attributes {
    const kept = new Map<string, Value>();
    for (const attribute of list) if (this.keeps(attribute)) kept.set(attribute[0].text, attribute[1]);
    return kept;
  }

  private keeps([{ text: key, span }, value]: Attribute): boolean {
    if (KNOWN.has(key) && key.endsWith('color') && !isColor(value.text)) {
      const hint = 'Use one of X11\'s names, or a value such as "#2196F3"';
      this.notes.report('bad-option', value.span, `${quote(value.text)} is no colour, and is ignored`, hint);
      return false;
    }
    if (KNOWN.has(key) || this.seen.has(key)) return true;
    if (isOfGraphviz(key)) return false;
    if (this.seen.size === MOST_OWN) {
      const message = `${quote(key)} is left out: a graph may have ${MOST_OWN} attributes that Graphviz does not know`;
      this.notes.report('bad-option', span, message);
      return false;
    }
    this.seen.add(key);
    const meant = nearest(key, ACTING).find((name) => key.length > 3 && isSlip(key, name));
    if (meant)
      this.notes.report(
        'near-miss',
        span,
        `${quote(key)} is no attribute of DOT`,
        `Did you mean ${quote(meant)}?`,
      );
    return true;
  }
}

export const over = (base: Attributes, more: Attributes): Attributes =>
  more.size === 0 ? base : base.size === 0 ? more : new Map([...base, ...more]);

/** An empty value stands for none. */
export const textOf = (attributes: Attributes, key: string): string | undefined =>
  attributes.get(key)?.text.trim() || undefined;

export const isTrue = (text: string): boolean => /^(?:true|yes|0*[1-9])/i.test(text);

/** The words of `style`. */
export const stylesOf = (attributes: Attributes): string[] =>
  textOf(attributes, 'style')
    ?.toLowerCase()
    .match(/[a-z]+/g) ?? [];

export const isInvisible = (attributes: Attributes): boolean =>
  stylesOf(attributes).some((style) => style.startsWith('invis'));
