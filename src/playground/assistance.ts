import { acceptCompletion, autocompletion, type CompletionSource } from '@codemirror/autocomplete';
import type { Extension } from '@codemirror/state';
import { hoverTooltip, keymap, type EditorView } from '@codemirror/view';
import type { Hover } from '../language/hover';
import { create } from './dom';
import type { Ask } from './language';

const suggester =
  (ask: Ask): CompletionSource =>
  async ({ state, pos, explicit }) => {
    // Unasked after a space, a list would take the Enter that was meant to end the line.
    if (!explicit && !/[\p{L}\p{N}_@#[({<]$/u.test(state.sliceDoc(Math.max(0, pos - 2), pos))) return null;
    const found = await ask(state, 'complete', pos);
    if (!found) return null;
    const typed = state.sliceDoc(found.start, pos);
    if (!explicit && found.suggestions.some(({ label }) => label === typed)) return null;
    const options = found.suggestions.map(({ label, text = label, detail }) => ({
      label: text,
      displayLabel: label,
      detail,
    }));
    return { from: found.start, to: found.end, options };
  };

const isListShown = (view: EditorView): boolean => !!view.dom.querySelector('.cm-tooltip-autocomplete');

/**
 * Without a list, Tab leaves the editor. A list that has just opened, or still waits for the last key's suggestions,
 * accepts nothing, and Tab would take a quick typist out of the text: it waits for that list.
 */
function acceptWhenReady(view: EditorView): boolean {
  if (!isListShown(view)) return false;
  const { doc, selection } = view.state;
  const accept = (): void => {
    const isWanted = view.state.doc === doc && view.state.selection.eq(selection) && isListShown(view);
    if (isWanted && !acceptCompletion(view)) requestAnimationFrame(accept);
  };
  accept();
  return true;
}

const card = ({ title, subtitle, description, facts }: Hover): HTMLElement =>
  create(
    'div',
    { className: 'about' },
    create('p', {}, create('b', {}, title), ' ', create('span', {}, subtitle)),
    ...(description ? [create('p', {}, description)] : []),
    ...facts.map(([label, value]) => create('p', {}, create('span', {}, `${label} `), value)),
  );

/** Completion, and a card for the node or flow path under the pointer. */
export const assistance = (ask: Ask): Extension => [
  autocompletion({ override: [suggester(ask)], icons: false }),
  keymap.of([{ key: 'Tab', run: acceptWhenReady }]),
  hoverTooltip(async ({ state }, offset) => {
    const found = await ask(state, 'hover', offset);
    return found ? { pos: found.start, end: found.end, create: () => ({ dom: card(found) }) } : null;
  }),
];
