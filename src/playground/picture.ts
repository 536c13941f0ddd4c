import { holdsFences, type Language } from '../document/languages';
import { byId, create, showTabs } from './dom';
import type { DiagramView } from './jobs';

export interface PictureEvents {
  onChoose(diagram: DiagramView): void;
  /** From the viewer's own button, with the fragment that names what is picked. Says whether it could. */
  onCopyLink(picked: string): Promise<boolean>;
}

/** The right pane: a file's diagrams, one at a time. */
export class Picture {
  /** Of the diagram that is shown. */
  index = 0;
  private diagrams: DiagramView[] = [];
  private element?: HTMLElement;
  private readonly note = create('p', { hidden: true });
  private language?: Language;
  private readonly events: PictureEvents;

  constructor(events: PictureEvents) {
    this.events = events;
    byId('stage').append(this.note);
  }

  /** For another text, of which the diagram at `index` will be shown. */
  clear(index = 0): void {
    this.diagrams = [];
    this.select(index);
  }

  update(diagrams: DiagramView[], language: Language): void {
    this.diagrams = diagrams;
    // The picture from before is of another text altogether.
    if (language !== this.language) this.reframe();
    this.language = language;
    if (this.index < diagrams.length) this.draw();
    else this.select(0);
    if (diagrams.length > 0) return;
    this.say(
      holdsFences(language)
        ? 'No diagram here yet. Paste one over all of the text, or write one between a ```merfolk line and a ``` line.'
        : 'Nothing here can be drawn. The note under the text says why.',
    );
  }

  /** Shows the diagram that the cursor is in. */
  follow(line: number): void {
    const within = (reach: number): number =>
      this.diagrams.findIndex(
        ({ lineStart, lineEnd }) => line > lineStart - reach && line <= lineEnd + reach,
      );
    // A fence's own lines count too, but a DOT file's graphs have none between them.
    const index = within(0) >= 0 ? within(0) : within(1);
    if (index >= 0 && index !== this.index) this.select(index);
  }

  /** A new element frames its diagram afresh, where the old one would keep its camera. */
  reframe(): void {
    this.element?.remove();
    this.element = undefined;
  }

  private select(index: number): void {
    this.index = index;
    this.reframe();
    this.draw();
  }

  private draw(): void {
    const tabs = this.diagrams.map((diagram, index) => ({
      label: diagram.title,
      isCurrent: index === this.index,
      choose: () => {
        if (index !== this.index) this.select(index);
        this.events.onChoose(diagram);
      },
    }));
    showTabs(byId('diagrams'), tabs);
    this.note.hidden = true;
    const diagram = this.diagrams.at(this.index);
    if (!diagram) return;
    if (diagram.hasErrors) {
      this.say(
        `The text has errors: this is ${this.element ? 'the picture from before' : 'what could be read'}`,
        'stale',
      );
      if (this.element) return;
    }
    this.element ??= byId('stage').insertBefore(this.newElement(), this.note);
    if (this.element.getAttribute('graph') !== diagram.json) this.element.setAttribute('graph', diagram.json);
    for (const name of ['flow', 'theme'] as const)
      if (diagram[name] === undefined) this.element.removeAttribute(name);
      else this.element.setAttribute(name, diagram[name]);
  }

  private newElement(): HTMLElement {
    const element = document.createElement('merfolk-diagram');
    element.copyLink = (address) => this.events.onCopyLink(new URL(address).hash);
    return element;
  }

  private say(textContent: string, className = ''): void {
    Object.assign(this.note, { textContent, className, hidden: false });
  }
}
