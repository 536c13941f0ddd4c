/** For what the panel, the search and a flow's card say. It follows the rules of styles.ts. */
export const PANEL = `
.details h2:focus-visible { outline-offset: 1px; border-radius: 3px; }
.details .extent { margin-block: 0 4px; color: var(--quiet); font-size: 12px; }
.cycle { width: 100%; padding: 5px 8px; color: var(--quiet); font-size: 12.5px; text-align: left; }
.cycle bdi { color: var(--text); }
.controls .cycle[aria-pressed='true'] { background: color-mix(in srgb, var(--accent) 15%, transparent); color: var(--accent); }
.finder ul { scroll-padding-bottom: 32px; }
.finder .rest { position: sticky; bottom: -4px; background: var(--card); color: var(--quiet); }
.finder .rest[aria-selected='true'], .controls .finder .rest:hover { background: linear-gradient(var(--wash) 0 0) var(--card); }
.finder li > .icon { color: var(--quiet); }
/* The card's height changes from stop to stop, and its buttons must stay under the pointer. */
.slide .tool { align-self: flex-end; margin-bottom: 6px; }
.slide .caption > div:has(.branches) { max-height: 13em; }
.branches bdi:not(:last-child) { display: inline-block; max-width: min(20em, 100% - 5.5em); overflow: hidden; text-overflow: ellipsis; vertical-align: bottom; white-space: nowrap; }
.caption .branches { margin-bottom: .2em; color: var(--text); }
.branches b { padding: 0 .4em; border-radius: .3em; background: color-mix(in srgb, var(--text) 12%, transparent); font-weight: 600; white-space: nowrap; }
.caption .turn { color: var(--accent); font-weight: 600; }`;
