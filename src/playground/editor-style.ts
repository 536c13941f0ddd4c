import { EditorView } from '@codemirror/view';

const MONO = 'ui-monospace, "SF Mono", "Cascadia Code", Menlo, Consolas, "DejaVu Sans Mono", monospace';

/** The variables are the page's, from style.css. */
export const editorStyle = EditorView.theme({
  '&': { height: '100%' },
  '&.cm-focused, .cm-content:focus-visible': { outline: 'none' },
  '.cm-scroller': { font: `12.5px/1.7 ${MONO}`, scrollbarWidth: 'thin' },
  '.cm-content': { padding: '10px 8px 10px 0', caretColor: 'var(--accent)' },
  '.cm-line': { paddingLeft: 'calc(6px + 2ch)', textIndent: '-2ch' },
  '::selection': { background: 'light-dark(#1668d42b, #6cb6ff38)' },
  '.cm-activeLine': { backgroundColor: 'var(--hover)' },
  '.cm-gutters': {
    border: 'none',
    backgroundColor: 'var(--paper)',
    color: 'color-mix(in srgb, var(--quiet) 70%, transparent)',
  },
  '.cm-lineNumbers .cm-gutterElement': { padding: '0 0 0 12px' },
  '.cm-tooltip': {
    maxWidth: '420px',
    overflow: 'hidden',
    border: '1px solid var(--line)',
    borderRadius: '8px',
    backgroundColor: 'var(--chrome)',
  },
  '.cm-panels': { backgroundColor: 'var(--chrome)', color: 'inherit' },
  '.cm-panels-top': { borderBottom: '1px solid var(--line)' },
  '.cm-dialog': { padding: '6px 28px 6px 12px' },
  '.cm-dialog label': { fontSize: 'inherit' },
  '.cm-textfield, .cm-button': {
    padding: '3px 8px',
    border: '1px solid var(--line)',
    borderRadius: '6px',
    background: 'var(--paper)',
    color: 'inherit',
    font: 'inherit',
  },
  '.cm-tooltip.cm-tooltip-autocomplete > ul': { font: `12.5px/1.7 ${MONO}`, maxHeight: '16em' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul > li': { padding: '3px 10px' },
  '.cm-tooltip-autocomplete ul li[aria-selected]': {
    background: 'light-dark(#1668d42b, #6cb6ff38)',
    color: 'inherit',
  },
  '.cm-completionDetail': { marginLeft: '2ch', color: 'var(--quiet)', fontStyle: 'normal' },
  '.about': { padding: '4px 10px' },
  '.about p': { margin: '4px 0' },
  '.about span': { color: 'var(--quiet)' },
  '.cm-diagnostic': { padding: '7px 10px' },
  '.cm-diagnosticAction': {
    padding: '1px 8px',
    border: '1px solid var(--line)',
    borderRadius: '6px',
    backgroundColor: 'var(--paper)',
    color: 'var(--accent)',
  },
  '.cm-lint-marker': {
    width: '7px',
    height: '7px',
    margin: '6px 0 0 3px',
    borderRadius: '50%',
    background: 'var(--warning)',
    content: 'none',
  },
  '.cm-lint-marker-error': { background: 'var(--error)' },

  '.tok-comment': { color: 'var(--quiet)', fontStyle: 'italic' },
  '.tok-keyword': { color: 'light-dark(#8436c9, #cfa3ff)' },
  '.tok-operator, .tok-number': { color: 'light-dark(#c2410c, #ffab70)' },
  '.tok-string': { color: 'var(--good)' },
  '.tok-type, .tok-property, .tok-enumMember': { color: 'light-dark(#0b7285, #63d8e6)' },
  '.tok-variable': { color: 'var(--accent)' },
  '.tok-function': { color: 'var(--warning)' },
});
