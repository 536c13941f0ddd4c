import type { MarkdownIt, StateCore, Token } from 'markdown-it';
import footnotePlugin from 'markdown-it-footnote';

/** What the plugin keeps in a parse's environment. */
interface Footnotes {
  /** By `:label`, each one's place in the list, or -1 while nothing refers to it. */
  refs: Record<string, number>;
  list?: { label: string; count: number }[];
}

const metaOf = ({ meta }: Token): { id: number; label: string } => meta as { id: number; label: string };

/** The plugin would drop the first of two notes with one label, and minds the case of labels, as GitHub does not. */
function settleLabels({ tokens, env }: StateCore): void {
  const { footnotes } = env as { footnotes?: Footnotes };
  if (!footnotes) return;
  const labels = new Map<string, string>();
  tokens.forEach((token, at) => {
    if (token.type !== 'footnote_reference_open') return;
    const meta = metaOf(token);
    // No reference can have a space.
    if (labels.has(meta.label.toLowerCase())) meta.label += ` ${at}`;
    labels.set(meta.label.toLowerCase(), meta.label);
  });
  footnotes.refs = Object.fromEntries(Array.from(labels.values(), (label) => [`:${label}`, -1]));
  for (const token of tokens)
    if (token.type === 'inline')
      token.content = token.content.replace(/`[^`]*`|\[\^([^\s[\]]+)\]/g, (whole, label = '') => {
        const own = labels.get((label as string).toLowerCase());
        return own ? `[^${own}]` : whole;
      });
}

/** GitHub's `[^note]`. One that nothing refers to is listed too. */
export function readFootnotes(parser: MarkdownIt): void {
  footnotePlugin(parser);
  // In prose, `^[a-z]` is a regular expression far more often than Pandoc's inline note.
  parser.inline.ruler.disable('footnote_inline');
  parser.core.ruler.after('block', 'footnote_labels', settleLabels);
  const unused = new Set<string>();
  parser.core.ruler.before('footnote_tail', 'footnote_unused', ({ env }) => {
    const { footnotes } = env as { footnotes?: Footnotes };
    if (!footnotes) return;
    for (const [key, place] of Object.entries(footnotes.refs)) if (place < 0) unused.add(key.slice(1));
    for (const label of unused) (footnotes.list ??= []).push({ label, count: 0 });
  });
  const { rules } = parser.renderer;
  const wayBack = rules.footnote_anchor;
  // No heading's id has a colon.
  rules.footnote_anchor_name = (tokens, at) => `:${metaOf(tokens[at]).id + 1}`;
  rules.footnote_caption = (tokens, at) => `${metaOf(tokens[at]).id + 1}`;
  rules.footnote_block_open = () => '<section class="footnotes">\n<ol>\n';
  rules.footnote_anchor = (tokens, at, ...rest) =>
    unused.has(metaOf(tokens[at]).label) ? '' : wayBack(tokens, at, ...rest);
}
