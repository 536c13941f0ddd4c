import { PANEL } from './panel-styles';

const FONT_FAMILY = 'Inter, system-ui, -apple-system, "Segoe UI", Roboto, "Noto Sans", sans-serif';

/** In pixels: up to this width, the controls are a phone's. */
export const NARROW = 560;

const FRAME = `
:host { display: block; position: relative; width: 100%; box-sizing: border-box; overflow: hidden; border-radius: 12px; container-type: inline-size; }
:host::before { content: ''; display: block; height: var(--needed, clamp(360px, 84vh, max(600px, 62cqw))); }
:host([hidden]), [hidden] { display: none !important; }
:host(:fullscreen) { border-radius: 0; }
* { box-sizing: border-box; }
.frame {
  all: initial; position: absolute; inset: 0; display: flex; flex-direction: column; isolation: isolate; overflow: hidden;
  visibility: inherit; direction: ltr; border-radius: inherit; color: var(--text); font: 13px/1.45 ${FONT_FAMILY};
  -webkit-font-smoothing: antialiased; -webkit-tap-highlight-color: transparent;
  --line: color-mix(in srgb, var(--text) 11%, transparent);
  --wash: color-mix(in srgb, var(--text) 8%, transparent);
  --card: color-mix(in srgb, var(--background) 30%, white);
  --shadow: 0 1px 2px #1018280d, 0 6px 20px -6px #10182821;
  background: var(--background);
}
.frame.dark { --card: color-mix(in srgb, var(--background) 94%, #c8d6ff); --shadow: 0 8px 24px -8px #0009; }
.frame::after { content: ''; position: absolute; inset: 0; border: 1px solid var(--wash); border-radius: inherit; pointer-events: none; }
slot { display: block; flex: 1 0 0; min-height: 0; }
::slotted(*) { width: 100% !important; height: 100% !important; margin: 0 !important; object-fit: contain; }
::slotted(picture) { display: grid !important; grid-template: minmax(0, 1fr) / minmax(0, 1fr); place-items: center; }
:host([state='ready']) slot, .frame:has(.surface) slot { display: none; }
:host(:not([state='ready'], [state='error'])) .controls { opacity: 0; }
.outline { position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%); contain: strict; }
.outline:focus-within { inset: 0; z-index: 1; width: auto; height: auto; clip-path: none; overflow: auto; padding: 8px 20px; background: var(--background); }
:host([state='fallback']) .frame { overflow: auto; }
:host([state='fallback']) .frame::after { display: none; }
:host([state='fallback']) slot { flex: none; }
:host([state='fallback']) .pictured slot { height: 76%; }
:host([state='fallback']) .outline { position: static; flex: none; width: auto; height: auto; clip-path: none; contain: none; padding: 8px 20px; overflow-wrap: anywhere; }
.notice { position: absolute; inset: 56px 12px auto; margin: 0 auto; width: fit-content; max-width: calc(100% - 24px); max-height: 40%; overflow: auto; padding: 8px 14px; white-space: pre-wrap; overflow-wrap: anywhere; }
.card.notice { border-color: #e5484d; }
progress { position: absolute; z-index: 1; inset: auto 0 64px; width: min(200px, 50%); margin: 0 auto; accent-color: var(--accent); animation: appear 0s .2s backwards; }
@keyframes appear { from { opacity: 0; } }`;

const PICTURE = `
.surface { position: absolute; inset: 0; border-radius: inherit; cursor: grab; touch-action: pan-y; user-select: none; -webkit-user-select: none; }
:host(:fullscreen) .surface { touch-action: none; }
.surface:active { cursor: grabbing; }
.surface.pointing { cursor: pointer; }
canvas, .labels, .pulse, .controls { position: absolute; inset: 0; width: 100%; height: 100%; pointer-events: none; }
.label { position: absolute; top: 0; left: 0; white-space: pre; color: transparent; forced-color-adjust: none; }
.pulse i { position: absolute; top: 0; left: 0; width: 9px; height: 9px; border-radius: 50%; offset-path: var(--path); background: var(--accent); }
.pulse i:first-child { z-index: 1; background: #fff; box-shadow: 0 0 0 2px var(--accent), 0 0 12px 4px var(--accent); }`;

const CONTROLS = `
button, select, input { margin: 0; padding: 0; border: 0; background: none; color: inherit; font: inherit; }
button, select { cursor: pointer; border-radius: 7px; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: -2px; }
.surface:focus-visible { outline-color: color-mix(in srgb, var(--quiet) 75%, transparent); }
small { color: var(--quiet); font-size: 12px; }
strong { font-weight: 600; }
svg.icon, svg.shape { flex: none; width: 16px; height: 16px; }
.icon { fill: none; stroke: currentColor; stroke-width: 1.4; stroke-linecap: round; stroke-linejoin: round; }
.controls > * { position: absolute; pointer-events: auto; }
.controls ul { margin: 0; padding: 0; list-style: none; }
.card { background: var(--card); border: 1px solid var(--line); border-radius: 10px; box-shadow: var(--shadow); }
.tool { display: grid; flex: none; place-items: center; width: 28px; height: 28px; color: var(--quiet); }
@media (hover: hover) { :is(.controls button, .action, .elsewhere, [role='option']):hover { background: var(--wash); color: var(--text); } }
.toolbar { top: 12px; right: 12px; display: flex; padding: 2px; }
.controls .corner { top: 12px; left: 12px; display: flex; flex-wrap: wrap; gap: 6px; width: calc(100% - 236px); pointer-events: none; }
.corner > * { max-width: 100%; pointer-events: auto; }
.trail { display: flex; align-items: center; padding: 2px; overflow-x: auto; scrollbar-width: none; color: var(--quiet); }
.trail .icon { width: 12px; height: 12px; opacity: .6; }
.crumb { flex: none; max-width: 180px; height: 28px; padding: 0 8px; overflow: hidden; font-size: 12.5px; font-weight: 500; text-overflow: ellipsis; white-space: nowrap; }
.crumb[aria-current] { color: var(--text); font-weight: 600; }
.versions { display: flex; padding: 2px; color: var(--quiet); }
.flows, .floors { display: flex; align-items: center; gap: 2px; padding: 2px; color: var(--quiet); }
:is(.flows, .floors) > .icon { margin: 0 2px 0 8px; color: var(--accent); }
.chip, select { height: 28px; padding: 0 9px; font-size: 12.5px; font-weight: 500; white-space: nowrap; }
select { min-width: 0; max-width: 220px; padding: 0 4px; text-overflow: ellipsis; }
option { background: var(--card); color: var(--text); }
.few select { display: none; }
.controls :is(.chip, .crumb, .action, .tool)[aria-pressed='true'], .count { background: color-mix(in srgb, var(--accent) 15%, transparent); color: var(--accent); }
.legend { bottom: 8px; left: 10px; display: flex; flex-wrap: wrap; max-width: calc(100% - 20px); border-radius: 8px; background: color-mix(in srgb, var(--background) 86%, transparent); }
.legend button, .legend .own { display: flex; flex: none; align-items: center; gap: 6px; height: 26px; padding: 0 7px; color: var(--quiet); font-size: 11.5px; }
.note { width: 100%; padding: 2px 7px; font-size: 11px; }
.inside .note { display: none; }
.legend .own { height: auto; min-height: 26px; max-width: 100%; box-sizing: border-box; color: var(--text); }
.legend .shape { flex: none; width: 14px; height: 14px; overflow: visible; }
.legend [aria-pressed='false'] { opacity: .5; text-decoration: line-through; }
.stepper { inset: auto 0 12px; display: flex; align-items: center; width: min(540px, 100% - 24px); min-height: 54px; margin: 0 auto; padding: 6px 8px 6px 12px; }
.stepper:not([hidden]) ~ .legend { display: none; }
.stepper .next, .stepper .previous { color: var(--text); }
.caption { display: flex; flex: 1; align-items: center; gap: 12px; min-width: 0; line-height: 1.35; }
.caption > div { min-width: 0; max-height: 72px; overflow: auto; overflow-wrap: anywhere; }
.caption small { display: block; }
.slide { width: min(640px, 100% - 24px); font-size: 15px; }
.slide .caption > div { max-height: 8em; }
.slide small, .slide .count { font-size: .8em; }
.slide p { margin: .15em 0 0; font-size: .88em; white-space: pre-line; }
:host(:fullscreen) .slide { bottom: 2vh; width: min(46em, 100% - 24px); min-height: 6em; padding: .5em .6em .5em 1em; font-size: clamp(15px, min(2.6vh, 2vw), 56px); }
:host(:fullscreen) .slide .caption { gap: 1em; }
.count { flex: none; padding: .26em .7em; border-radius: .5em; font-size: 11.5px; font-weight: 600; font-variant-numeric: tabular-nums; }
.finder { top: 12px; right: 12px; display: flex; flex-direction: column; max-height: min(340px, 100% - 24px); width: min(300px, 100% - 24px); }
.finder input { flex: none; width: 100%; height: 34px; padding: 0 12px; outline: 0; }
.finder ul { overflow: auto; scrollbar-width: thin; padding: 4px; border-top: 1px solid var(--line); }
.finder li, .row { display: flex; align-items: center; gap: 8px; width: 100%; height: 28px; padding: 0 8px; border-radius: 7px; text-align: left; cursor: pointer; }
:is(.finder li, .row) :is(bdi, small) { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
:is(.finder li, .row) small { flex: 1 1 0; min-width: 28px; text-align: right; }
.finder [aria-selected='true'] { background: var(--wash); }
:is(.finder li, .row):has(.reason) { flex-wrap: wrap; gap: 0 8px; height: auto; padding-block: 4px; }
:is(.finder li, .row):has(.reason) bdi { max-width: calc(100% - 64px); }
:is(.finder li, .row) .reason { flex: 100%; padding-left: 24px; text-align: left; white-space: normal; overflow-wrap: anywhere; }
.details:has(~ .finder:not([hidden])) { visibility: hidden; }
.finder .none { color: var(--quiet); cursor: default; }
.details { top: 54px; right: 12px; width: 284px; max-height: calc(100% - 100px); padding: 12px 8px 8px; overflow: auto; overflow-wrap: anywhere; scrollbar-width: thin; }
.details header { display: flex; align-items: flex-start; padding: 0 0 4px 8px; }
.details header > .shape { width: 26px; height: 26px; margin: 5px 10px 0 0; }
.details header > div { flex: 1; min-width: 0; line-height: 1.3; }
.details header small, .tip small { display: inline-block; }
:is(.details header, .tip) small::first-letter { text-transform: uppercase; }
.details header .technology { display: inline; color: var(--text); }
small:not(:empty) + .technology::before { content: ' · '; color: var(--quiet); }
.controls .tags { display: flex; flex-wrap: wrap; gap: 4px; margin: 8px; }
.tags button { padding: 2px 8px; background: var(--wash); font-size: 12px; text-align: left; }
.elsewhere { height: auto; min-height: 28px; padding-block: 4px; color: inherit; line-height: 1.3; text-decoration: none; }
.elsewhere span { display: grid; min-width: 0; }
.row.elsewhere small { text-align: left; }
h2 { margin: 0; font-size: 15px; font-weight: 600; }
h3 { margin: 10px 8px 2px; color: var(--quiet); font-size: 11.5px; font-weight: 600; }
.details p, dl { margin: 6px 8px; white-space: pre-line; }
dl div { display: flex; justify-content: space-between; gap: 16px; padding: 4px 0; border-top: 1px solid var(--wash); font-size: 12.5px; }
dt { flex: none; max-width: 50%; color: var(--quiet); }
dd { margin: 0; }
.action { display: inline-flex; align-items: center; gap: 3px; height: 28px; margin: 4px 0 2px 8px; padding: 0 10px; border: 1px solid var(--line); border-radius: 7px; color: inherit; font-size: 12.5px; font-weight: 500; text-decoration: none; vertical-align: top; }
.traces { display: flex; flex-wrap: wrap; gap: 0 4px; padding: 0 8px; }
.traces .action { margin-left: 0; padding: 0 7px; font-size: 12px; }
.upstream { --accent: var(--incoming); }
h3:is(.incoming, .outgoing)::before { content: ''; display: inline-block; width: 12px; height: 3px; margin-right: 6px; border-radius: 2px; vertical-align: middle; background: var(--accent); }
h3.incoming { --accent: var(--incoming); }
.pair { padding: 2px 4px; color: var(--quiet); }
.pair button { padding: 2px 4px; color: var(--text); text-align: left; }
.pair small { display: block; padding: 0 4px; }
.row .icon { color: var(--accent); }
.more { padding: 4px 8px; color: var(--quiet); }
.controls .tip, .controls .hint { padding: 6px 10px; pointer-events: none; }
.tip { top: 0; left: 0; max-width: 260px; overflow-wrap: anywhere; }
.tip small { margin-left: 8px; }
.tip p { margin: 1px 0 0; color: var(--quiet); font-size: 12px; }
.hint { top: 92px; left: 50%; width: max-content; max-width: calc(100% - 24px); translate: -50%; opacity: 0; color: var(--quiet); }
.minimap { right: 12px; bottom: 12px; display: flex; align-items: flex-end; gap: 2px; padding: 2px; }
.zoom { display: flex; }
.minimap .zoom { flex-direction: column-reverse; }
.map { align-self: center; cursor: pointer; touch-action: none; }
.map svg { display: block; fill-opacity: .75; }
.map .ways { fill: none; stroke: var(--quiet); stroke-width: .4; }
.map .areas { fill: var(--wash); stroke: var(--line); }
.map .seen { fill: var(--accent); fill-opacity: .12; stroke: var(--accent); stroke-width: 1.5; stroke-linejoin: round; }
.controls .participants { inset: 0 0 auto; height: calc(var(--top) + 30px); border-bottom: 1px solid var(--line); background: color-mix(in srgb, var(--background) 92%, transparent); pointer-events: none; }
.participants div { position: absolute; top: var(--top); left: 0; padding: 0 6px; overflow: hidden; border: 1px solid; border-radius: 5px; background: var(--card); line-height: 22px; text-overflow: ellipsis; white-space: nowrap; cursor: pointer; pointer-events: auto; }
@media print {
  .pictured:has(.minimap:not([hidden])) slot { display: block; }
  .pictured:has(.minimap:not([hidden])) :is(.surface, .controls) { visibility: hidden; }
}
@container (max-width: 720px) {
  .few select { display: block; }
  .chip { display: none; }
}
@container (max-width: ${NARROW}px) {
  .toolbar { top: 8px; right: 8px; }
  .controls .corner { top: 8px; left: 8px; width: calc(100% - 164px); }
  .toolbar :is(.zoom, .camera), .details:not([hidden]) ~ .minimap { display: none; }
  .minimap { right: 8px; bottom: 8px; }
  .tool { width: 34px; height: 32px; }
  select, .crumb { height: 32px; }
  .legend { bottom: 4px; left: 6px; max-width: calc(100% - 12px); }
  .legend button ~ .note { display: none; }
  .legend .own { min-height: 24px; font-size: 10.5px; }
  .legend button { height: 24px; padding: 0 5px; gap: 4px; font-size: 10.5px; }
  .stepper { bottom: 8px; flex-wrap: wrap; justify-content: flex-end; width: calc(100% - 16px); padding: 8px 4px 4px 10px; font-size: 13px; }
  .stepper .tool { width: 44px; }
  .caption { flex-basis: 100%; }
  .stepper .count { position: absolute; bottom: 9px; font-size: 11.5px; }
  .caption > div { max-height: 8em; }
  .details { inset: auto 8px 8px; width: auto; max-height: 38%; }
  .details:not([hidden]) ~ .legend { display: none; }
  .finder { top: 8px; right: 8px; width: calc(100% - 16px); }
  .finder input { height: 38px; font-size: 16px; }
}`;

let sheet: CSSStyleSheet | undefined;

/** One sheet for all diagrams. A constructed sheet needs no 'unsafe-inline' from the page's policy. */
export function sharedStyles(): CSSStyleSheet {
  if (!sheet) (sheet = new CSSStyleSheet()).replaceSync(FRAME + PICTURE + CONTROLS + PANEL);
  return sheet;
}
