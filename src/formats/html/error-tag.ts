import type { Tag } from './markup';

const STYLE =
  'margin-block:1em;padding:.75em 1em;border:1px solid #e5484d;border-left-width:4px;border-radius:8px;' +
  'background:#e5484d14;font:.85em/1.6 ui-monospace,monospace;overflow-wrap:anywhere';

/** Stands in a diagram's place. */
export const errorTag = (lines: readonly string[]): Tag => ({
  name: 'div',
  attributes: { class: 'merfolk-error', role: 'alert', style: STYLE },
  children: lines.map((line) => ({ name: 'div', attributes: {}, children: [line] })),
});
