import type { Actions } from './actions';
import { icon, iconButton } from './icons';

export function shareButton(actions: Actions): HTMLButtonElement {
  const share = async (): Promise<void> => {
    if (await actions.copyLink()) element.replaceChildren(icon('done'));
  };
  const element = iconButton('link', 'Copy a link to this', () => void share());
  element.onblur = () => element.replaceChildren(icon('link'));
  return element;
}
