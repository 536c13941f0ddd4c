import { ALGORITHMS } from '../../layouts/types';
import type { Config } from '../compiler/config';
import type { LayoutChoice } from '../document/diagram';
import { FORMATS, type FormatName } from '../formats/index';
import { LOOK_CHOICES, readLook } from '../model/look';
import { capitalized } from '../text/capitalized';
import { byId, create } from './dom';

export interface ToolbarEvents {
  onLayout(choice: LayoutChoice): void;
  onFiles(files: File[]): void;
  onDownload(format: FormatName): void;
  onSaveText(): void;
  onSaveAll(): void;
}

export const isDark = (): boolean =>
  document.documentElement.dataset.theme
    ? document.documentElement.dataset.theme === 'dark'
    : matchMedia('(prefers-color-scheme: dark)').matches;

export function save(file: File): void {
  const href = URL.createObjectURL(file);
  create('a', { href, download: file.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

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

export function setUpToolbar({ layout: { algorithm }, visual }: Config, events: ToolbarEvents): void {
  const layout = byId<HTMLSelectElement>('layout');
  for (const value of new Set([...ALGORITHMS, algorithm])) {
    layout.add(new Option(`${capitalized(value)} layout`, value, false, value === algorithm));
  }
  layout.onchange = () => events.onLayout({ algorithm: layout.value as LayoutChoice['algorithm'] });
  const look = byId<HTMLSelectElement>('look');
  for (const value of LOOK_CHOICES)
    look.add(new Option(`${capitalized(value)} look`, value, false, value === visual.look));
  // Back at what the config says, each diagram's own header and fence count again.
  look.onchange = () =>
    events.onLayout({ look: look.value === visual.look ? undefined : readLook(look.value) });
  byId('theme').onclick = () => (document.documentElement.dataset.theme = isDark() ? 'light' : 'dark');
  acceptFiles(events);
  fillMenu(events);
}
