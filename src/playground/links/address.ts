// The page's address holds a link for only as long as the page shows what that link does.
import { languageOf } from '../../document/language-of';
import { hasSecrets } from '../../document/languages';
import { copyAddress } from '../../viewer/address';
import { notify } from '../dom';
import type { SourceFile } from '../source-file';
import { languageOfTab } from '../tab-language';
import { pack, unpack, type Shared } from './fragment';

const packedInAddress = (): string | null => new URLSearchParams(location.hash.slice(1)).get('text');

export async function readLink(): Promise<Shared | undefined> {
  const packed = packedInAddress();
  return packed === null ? undefined : unpack(packed);
}

export function dropLink(): void {
  if (packedInAddress() !== null)
    history.replaceState(history.state, '', location.pathname + location.search);
}

/** `picked` is the viewer's fragment, or empty. Without a clipboard, the link goes into the address bar. */
export async function copyLink(shared: Shared, picked: string, hasModels: boolean): Promise<void> {
  const link = new URL(`#text=${pack(shared)}${picked.replace('#', '&')}`, location.href).href;
  const done =
    (await copyAddress(link)) === 'clipboard'
      ? 'Copied a link that holds'
      : 'The clipboard is refused, so copy the link from the address bar. It holds';
  const names = (files: SourceFile[]): string => files.map(({ name }) => name).join(', ');
  const secret = shared.files.filter((file) =>
    hasSecrets(languageOf(file.text, file.name, languageOfTab(file))),
  );
  const lines = [`${done} the text of ${names(shared.files)}`];
  if (secret.length > 0) lines.push(`Whoever has it can read any passwords in ${names(secret)}`);
  if (hasModels) lines.push('Dropped models and images are not in it');
  notify(lines.join('\n'));
}
