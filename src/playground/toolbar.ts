import { ALGORITHMS } from '../../layouts/types';
import type { LayoutChoice } from '../document/diagram';
import { FORMATS, type FormatName } from '../formats/index';
import { LOOK_CHOICES } from '../model/look';
import { capitalized } from '../text/capitalized';
import { byId, create } from './dom';
import { readLayoutChoice } from './layout-choice';
import type { Settings } from './settings';
import type { Choices } from './storage/choices';

export interface ToolbarEvents {
  onLayout(): void;
  onCopyLink(): void;
  onFiles(files: File[]): void;
  onDownload(format: FormatName): void;
  onSaveText(): void;
  onSaveAll(): void;
}

export const isDark = (): boolean =>
  document.documentElement.dataset.theme
    ? document.documentElement.dataset.theme === 'dark'
    : matchMedia('(prefers-color-scheme: dark)').matches;

function acceptFiles(events: ToolbarEvents): void {
  const picker = byId<HTMLInputElement>('picker');
  byId('open').onclick = () => picker.click();
  picker.onchange = () => {
    events.onFiles([...(picker.files ?? [])]);
    picker.value = '';
  };
  const onDrag = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    byId('drop').hidden = event.type !== 'dragover' && !event.relatedTarget;
    if (event.type === 'drop') events.onFiles([...event.dataTransfer.files]);
  };
  for (const type of ['dragover', 'dragleave', 'drop'] as const) addEventListener(type, onDrag);
}

function fillMenu(events: ToolbarEvents): void {
  const menu = byId('formats');
  const item = (name: string, description: string, onclick: () => void): HTMLElement =>
    create('button', { onclick, name }, create('b', {}, name), description);
  menu.append(
    ...Object.entries(FORMATS).map(([name, { description }]) =>
      item(name, description, () => events.onDownload(name as FormatName)),
    ),
    item('text', 'the file as it is in the editor', () => events.onSaveText()),
    item('zip', 'the texts of all the tabs', () => events.onSaveAll()),
  );
  menu.onclick = () => menu.hidePopover();
}

/** A chooser. Back at `usual`, which is what the config says, each diagram's own header and fence count again. */
class Chooser {
  private readonly select: HTMLSelectElement;
  private readonly usual: string;

  constructor(name: 'layout' | 'look', values: readonly string[], usual: string, onChange: () => void) {
    this.select = byId(name);
    this.usual = usual;
    for (const value of new Set([...values, usual]))
      this.select.add(new Option(`${capitalized(value)} ${name}`, value));
    this.select.onchange = onChange;
  }

  get choice(): string | undefined {
    return this.select.value === this.usual ? undefined : this.select.value;
  }

  set choice(value: string | undefined) {
    this.select.value = value ?? this.usual;
  }
}

function setUpTheme({ shade }: Settings, choices: Choices): void {
  const { dataset } = document.documentElement;
  const first = ['dark', 'light'].find((each) => each === choices.get('theme')) ?? shade;
  if (first) dataset.theme = first;
  byId('theme').onclick = () => choices.set('theme', (dataset.theme = isDark() ? 'light' : 'dark'));
}

export class Toolbar {
  private readonly choosers: Record<'layout' | 'look', Chooser>;

  constructor(settings: Settings, choices: Choices, events: ToolbarEvents) {
    const { layout, visual } = settings.config;
    const choose = (name: 'layout' | 'look') => (): void => {
      choices.set(name, this.choosers[name].choice);
      events.onLayout();
    };
    this.choosers = {
      layout: new Chooser('layout', ALGORITHMS, layout.algorithm, choose('layout')),
      look: new Chooser('look', LOOK_CHOICES, visual.look, choose('look')),
    };
    this.showLayout(readLayoutChoice(choices.get('layout'), choices.get('look')));
    setUpTheme(settings, choices);
    byId('link').onclick = () => events.onCopyLink();
    acceptFiles(events);
    fillMenu(events);
  }

  get layout(): LayoutChoice {
    return readLayoutChoice(this.choosers.layout.choice, this.choosers.look.choice);
  }

  /** It is not remembered, since the reader has not chosen it. */
  showLayout({ algorithm, look }: LayoutChoice): void {
    this.choosers.layout.choice = algorithm;
    this.choosers.look.choice = look;
  }
}
