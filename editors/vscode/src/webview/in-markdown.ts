// Runs in the built-in markdown preview, which lets no extension's script talk to its extension. So the cursor is
// read from the preview's own messages, and a line is reached by the preview's own double click.
import { PreviewElement, type Reveal } from './preview-element';

/** The preview updates 300 ms after an edit. A cursor move that no update follows was not typing. */
const UPDATE_MILLISECONDS = 450;

/** The lines of the fence's two ends, from 0. */
const endsOf = (preview: Element): number[] =>
  [preview.previousElementSibling, preview.nextElementSibling].map((mark) =>
    Number(mark?.getAttribute('data-line')),
  );

function follow(line: number): void {
  for (const preview of document.querySelectorAll<PreviewElement>('merfolk-preview')) {
    const [opening, closing] = endsOf(preview);
    if (preview.document && opening < line && line < closing)
      preview.follow(preview.document.lines.start(line - opening));
  }
}

let timer: number | undefined;

addEventListener('message', ({ data }: MessageEvent<{ type?: string; line: number }>) => {
  if (data.type !== 'updateContent' && data.type !== 'onDidChangeTextEditorSelection') return;
  clearTimeout(timer);
  if (data.type !== 'updateContent') timer = window.setTimeout(follow, UPDATE_MILLISECONDS, data.line);
});

addEventListener('reveal', (event) => {
  const { target: preview, detail } = event as CustomEvent<Reveal>;
  if (!(preview instanceof PreviewElement) || !preview.document) return;
  const [opening, closing] = endsOf(preview);
  // The preview spreads the lines between two marks evenly over the height between them.
  const share = (preview.document.lines.lineAt(detail.own) + 0.5) / (closing - opening);
  const { top, height } = preview.getBoundingClientRect();
  const click = new MouseEvent('dblclick', { bubbles: true });
  document.body.dispatchEvent(
    Object.defineProperty(click, 'pageY', { value: scrollY + top + share * height }),
  );
});

// In a diagram, a real double click opens or closes a container, and should not also move the cursor.
document.documentElement.addEventListener('dblclick', (event) => {
  if (event.target instanceof PreviewElement) event.stopPropagation();
});
