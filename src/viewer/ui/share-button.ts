import type { Actions } from './actions';
import { icon, iconButton } from './icons';

/** Copies the address of what is picked; where there is no clipboard, it puts it in the address bar. */
export function shareButton(actions: Actions): HTMLButtonElement {
  const share = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(actions.address());
    } catch {
      history.replaceState(history.state, '', actions.address());
    }
    element.replaceChildren(icon('done'));
  };
  const element = iconButton('link', 'Copy a link to this', () => void share());
  element.onblur = () => element.replaceChildren(icon('link'));
  return element;
}
