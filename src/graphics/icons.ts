// Gives a graph that is being compiled the icons that need no file and no pack, and keeps room for the others.
import { byPlace, Diagnostics, quote, type Span } from '../../grammar/diagnostic';
import type { Graph } from '../model/graph';
import type { LabelOwner } from '../model/graphics';
import type { Node } from '../model/node';
import { cached } from '../text/memoize';
import { needsLoading, readIconName } from './icon-name';
import { failure, type Remark } from './icon-notes';
import { iconUses, roomFor, setInset, type IconUse } from './icon-uses';
import { takeLeadingIcon } from './leading-icon';
import { lookUp, type Outcome } from './look-up';
import { logoOfTechnology } from './technology';

/** Where a node's property stands, or without `key` where the owner's label does. */
export type PlaceOf = (owner: LabelOwner, key?: string) => Span;

/** In pixels, of an `@{ img }` without a size: what Mermaid gives the image in its own examples. */
const IMAGE_HEIGHT = 60;

function readOwnIcon(node: Node, isMermaid: boolean, report: (remark: Remark) => void): void {
  const { metadata } = node;
  const { icon } = metadata;
  if (icon === undefined) takeLeadingIcon(node);
  else if (typeof icon === 'string') {
    const isImage = isMermaid && ['file', 'data'].includes(readIconName(icon).form);
    if (isImage && !metadata.iconWidth) metadata.iconHeight ??= IMAGE_HEIGHT;
  } else if (icon !== false) {
    const hint = 'Use a name such as "postgresql", a path such as "./logo.svg", or false';
    report({ message: `${quote(`${icon as string}`)} cannot be the icon, and is ignored`, hint });
  }
}

function lookUpTechnology(technology: string): Outcome {
  try {
    return logoOfTechnology(technology) ?? {};
  } catch (error) {
    return { remark: failure(technology, error) };
  }
}

export function findIcons(graph: Graph, placeOf: PlaceOf): void {
  const notes = new Diagnostics<'bad-icon'>();
  // A style gives many nodes one icon, from one place.
  const reported = new Map<string, Set<Span>>();
  const report = (span: Span, { message, hint }: Remark): void => {
    const spans = cached(reported, message, () => new Set<Span>());
    if (!spans.has(span)) notes.report('bad-icon', span, message, hint);
    spans.add(span);
  };
  const show = (use: IconUse, key: string | undefined, { name, graphic, remark }: Outcome): void => {
    if (name !== undefined) setInset(use, { graphic: name, ...roomFor(use, graphic) });
    if (name !== undefined && graphic) graph.graphics.set(name, graphic);
    if (remark) report(placeOf(use.owner, key), remark);
  };

  const logos = new Map<string, Outcome>();
  for (const owner of graph.nodes.values()) {
    const { metadata } = owner;
    if (metadata.icon !== undefined || owner.runs)
      readOwnIcon(owner, graph.visual.dialect === 'mermaid', (remark) =>
        report(placeOf(owner, 'icon'), remark),
      );
    const { icon, technology: written } = metadata;
    if (typeof written === 'string' && typeof icon !== 'string' && icon !== false)
      show({ written, owner }, 'technology', cached(logos, written, lookUpTechnology));
  }

  const outcomes = new Map<string, Outcome>();
  for (const use of iconUses(graph)) {
    const key = use.run ? undefined : 'icon';
    show(use, key, cached(outcomes, use.written, lookUp));
    if (needsLoading(readIconName(use.written)))
      cached((graph.iconSpans ??= new Map<string, Span[]>()), use.written, () => []).push(
        placeOf(use.owner, key),
      );
  }
  if (reported.size > 0) graph.notes = graph.notes.concat(notes.list()).sort(byPlace);
}
