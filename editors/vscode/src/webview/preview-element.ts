import type { Camera } from '../../../../layouts/types';
import { importsOf } from '../../../../src/document/graph-of';
import { preload } from '../../../../src/graphics/preload';
import type { DiagramText } from '../../../../src/language/diagram-text';
import { Document } from '../../../../src/language/document';
import { type Files, type Place } from '../../../../src/language/files';
import { declarationOf, pickedAt } from '../../../../src/language/navigate';
import type { ImportedTexts } from '../../../../src/lsp/messages';
import { editorConfig } from '../../../../src/lsp/project-configs';
import { defineElement } from '../../../../src/viewer/define';
import '../../../../src/viewer/pages/opener';
import type { PreviewInput } from '../messages';
import './script-tags';

const STYLE = `
:host { position: relative }
merfolk-diagram { height: 100%; border-radius: var(--radius, 6px) }
p {
  position: absolute; top: 8px; left: 8px; box-sizing: border-box; max-width: calc(100% - 180px);
  margin: 0; padding: 6px 10px; border-radius: 4px;
  font: 12px/1.5 var(--vscode-font-family); color: var(--vscode-editorWidget-foreground);
  background: var(--vscode-editorWidget-background); border: 1px solid var(--vscode-editorWidget-border);
}`;

/** A node's declaration. `own` is the offset that stands for it in the preview's own text: that, or its `import`. */
export type Reveal = Place & { own: number };

function filesOf({ files }: ImportedTexts): Files {
  const byName = new Map(files.map((file) => [file.name, file]));
  return {
    names: () => [],
    realName: (name) => byName.get(name)?.realName ?? name,
    read(name) {
      const { text, cause } = byName.get(name) ?? {};
      if (cause) throw new Error(cause);
      return text ?? undefined;
    },
  };
}

function revealOf(diagram: DiagramText, node: string): Reveal | undefined {
  const { project } = diagram.document;
  const { passage, occurrence } = declarationOf(diagram, { kind: 'node', name: node }) ?? {};
  if (!passage || !occurrence) return undefined;
  const place = project.placeOf(passage, occurrence);
  const via = importsOf.get(diagram.graph)?.find(({ piece }) => project.passageOf(piece) === passage)?.via;
  return {
    ...place,
    own: via && place.file ? diagram.toDocument(diagram.innerRangeOf(via)).start : place.start,
  };
}

/** `<merfolk-preview>`: a viewer that follows a text and a cursor. The reader's pick is a `reveal` event with a Reveal. */
export class PreviewElement extends HTMLElement {
  static readonly observedAttributes = ['input'];

  /** Of the last input. */
  document?: Document;
  readonly #viewer = document.createElement('merfolk-diagram');
  readonly #note = document.createElement('p');
  #input?: PreviewInput;
  #diagram?: DiagramText;
  /** The index of the diagram in the picture, and all that decides how it looks. */
  #drawn?: { index: number; key: string };
  /** Whether the reader, and not the cursor, was the last to act. */
  #isReaderActing = false;
  #wasTouched = false;
  /** The fence's own. */
  #theme?: string;
  #picked: { node?: string; flow?: string } = {};
  #camera?: Camera;
  readonly #themeWatcher = new MutationObserver(() => this.#retheme());

  constructor() {
    super();
    const root = this.attachShadow({ mode: 'open' });
    root.adoptedStyleSheets = [new CSSStyleSheet()];
    root.adoptedStyleSheets[0].replaceSync(STYLE);
    Object.assign(this.#note, { hidden: true, role: 'status' });
    root.append(this.#viewer, this.#note);
    for (const type of ['pointerdown', 'keydown', 'wheel'])
      root.addEventListener(type, () => (this.#isReaderActing = this.#wasTouched = true), {
        capture: true,
        passive: true,
      });
    this.#viewer.addEventListener('merfolk-pick', ({ detail: picked }) => {
      const { node } = (this.#picked = picked);
      if (!this.#isReaderActing || !this.#diagram || node === undefined) return;
      const detail = revealOf(this.#diagram, node);
      if (detail) this.dispatchEvent(new CustomEvent('reveal', { detail, bubbles: true }));
    });
  }

  connectedCallback(): void {
    this.#themeWatcher.observe(document.body, { attributeFilter: ['class'] });
    this.#retheme();
    if (this.#camera) this.#viewer.camera = this.#camera;
  }

  /** The markdown preview moves elements as it updates, and a viewer that leaves the page forgets its camera. */
  disconnectedCallback(): void {
    this.#themeWatcher.disconnect();
    if (this.#wasTouched) this.#camera = this.#viewer.camera;
  }

  attributeChangedCallback(_: string, __: string | null, input: string | null): void {
    if (input !== null) this.show(JSON.parse(input) as PreviewInput);
  }

  /** Of a file's diagrams, the one at the cursor, or else the one that was shown. */
  show(input: PreviewInput, cursor?: number): void {
    this.#input = input;
    // Without its icons the diagram is still worth drawing, unless a later text has overtaken it.
    void preload([input, ...(input.imports?.files ?? [])].map(({ text }) => text).join('\n'))
      .catch(reportError)
      .then(() => this.#input === input && this.#compile(input, cursor));
  }

  #compile({ text, language, config, fence, imports }: PreviewInput, cursor?: number): void {
    this.#isReaderActing = false;
    const { diagrams } = (this.document = new Document(text, language, editorConfig(config), {
      fence,
      name: imports?.name,
      files: imports && filesOf(imports),
    }));
    const atCursor = cursor === undefined ? undefined : this.document.diagramAt(cursor);
    this.#draw(atCursor ?? diagrams.at(this.#drawn?.index ?? 0) ?? diagrams.at(0));
  }

  follow(cursor: number): void {
    const diagram = this.document?.diagramAt(cursor);
    if (!this.document || !diagram) return;
    this.#isReaderActing = false;
    this.#draw(diagram);
    const { kind, name } = pickedAt(this.document, cursor)?.occurrence ?? {};
    const attribute = kind === 'node' ? 'node' : 'flow';
    // Picking it again would bring the camera back to it.
    if (name !== undefined && this.#picked[attribute] === name) return;
    // Both go first, since the reader may have picked something else since they were set.
    for (const each of ['node', 'flow']) this.#viewer.removeAttribute(each);
    if (name !== undefined) this.#viewer.setAttribute(attribute, name);
  }

  #draw(diagram?: DiagramText): void {
    this.#diagram = diagram;
    // A broken rule is marked in the picture.
    const error = (diagram?.graph ?? this.document)?.diagnostics.find(
      ({ severity, code }) => severity === 'error' && code !== 'rule',
    );
    const where = error?.file === undefined || error.file === this.document?.name ? '' : `${error.file}: `;
    const isSame = diagram?.block.index === this.#drawn?.index;
    this.#note.textContent = error
      ? `${where}${error.message}. This is ${isSame ? 'the picture from before' : 'what could be read'}.`
      : 'No diagram here yet. Write one between a ```merfolk line and a ``` line.';
    this.#note.hidden = !error && diagram !== undefined;
    if (error && isSame) return;
    const texts = diagram?.document.project.modelOf(diagram).parts.map(({ text }) => text);
    const key = JSON.stringify([texts, diagram?.compiled.options, this.document?.config]);
    if (isSame && key === this.#drawn?.key) return;
    this.#drawn = diagram && { index: diagram.block.index, key };
    // Another diagram is framed afresh.
    if (!isSame) {
      this.#viewer.remove();
      this.#picked = {};
      for (const each of ['node', 'flow']) this.#viewer.removeAttribute(each);
    }
    this.#theme = diagram?.compiled.options.theme;
    this.#retheme();
    this.#viewer.graph = diagram?.compiled.place();
    const flow = diagram?.compiled.options.flow;
    if (flow !== undefined) this.#viewer.setAttribute('flow', flow);
    if (!isSame) this.#note.before(this.#viewer);
  }

  #retheme(): void {
    const isLight = document.body.matches('.vscode-light, .vscode-high-contrast-light');
    const own = this.#theme === 'auto' ? undefined : this.#theme;
    this.#viewer.setAttribute('theme', own ?? (isLight ? 'light' : 'dark'));
  }
}

defineElement();
customElements.define('merfolk-preview', PreviewElement);
