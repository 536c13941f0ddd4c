import { VERSIONS } from '../../model/diff/change-steps';
import type { SceneChange } from '../../scene/changes';
import type { Scene } from '../../scene/types';
import { capitalized } from '../../text/capitalized';
import { counted } from '../../text/count';
import type { Choices } from '../choices';
import type { Actions } from './actions';
import { button, fill, html, isolated } from './dom';
import { iconButton } from './icons';
import { titleOfLine } from './line-details';
import { shareButton } from './share-button';

const headingOf = ({ change, kind }: SceneChange): string =>
  kind === 'cycle' ? 'New cycle' : `${capitalized(change)} ${kind === 'flowpath' ? 'flow path' : kind}`;

/** A connection's ends go by the names in the picture, and not by their ids. */
function titleOf(scene: Scene, { kind, text, connections }: SceneChange): (HTMLElement | string)[] {
  if (kind !== 'connection' || connections.length === 0) return [isolated(text)];
  return [...titleOfLine(scene, connections[0]), isolated(/: .*/s.exec(text)?.[0] ?? '')];
}

/** For a picture of two versions: the switch between them, and the card that steps through the changes. */
export class ChangeControls {
  readonly chooser = html('div', { class: 'card versions', role: 'group', 'aria-label': 'Version' });
  readonly stepper: HTMLElement;
  private readonly caption = html('div', { class: 'caption', 'aria-live': 'polite' });
  private readonly chips: HTMLElement[];

  constructor(actions: Actions) {
    this.chips = VERSIONS.map((version) =>
      button({ class: 'crumb' }, () => actions.showVersion(version), capitalized(version)),
    );
    fill(this.chooser, this.chips);
    this.stepper = html(
      'div',
      { class: 'card stepper', hidden: '' },
      this.caption,
      iconButton('previous', 'Previous change', () => actions.stepChange(-1)),
      iconButton('next', 'Next change', () => actions.stepChange(1)),
      shareButton(actions),
    );
  }

  update({ scene, changePlace, flow }: Choices): void {
    const { changes, description } = scene;
    this.chooser.hidden = !changes?.steps.length;
    // A flow path's own card takes its place.
    this.stepper.hidden = this.chooser.hidden || flow !== undefined;
    if (!changes) return;
    const { version, steps } = changes;
    this.chips.forEach((chip, at) => chip.setAttribute('aria-pressed', String(VERSIONS[at] === version)));
    const step = changePlace === undefined ? undefined : steps[changePlace];
    const total = counted(steps.length, 'change');
    const remark = step?.isAbsent ? `not in ${capitalized(version)}` : step?.note;
    const note = step ? [headingOf(step), remark].filter(Boolean).join(' · ') : description;
    const words = html(
      'div',
      {},
      html('span', { class: 'count' }, step ? `${steps.indexOf(step) + 1} / ${steps.length}` : total),
      html(
        'div',
        {},
        step && html('strong', {}, ...titleOf(scene, step)),
        note && html('small', { dir: 'auto' }, note),
      ),
    );
    // A screen reader says it again whenever it is written.
    if (words.textContent !== this.caption.textContent) fill(this.caption, [...words.children]);
  }
}
