import { strToU8, zipSync } from 'fflate';
import { MAY_IMPORT } from '../language/files';
import { messageOf } from '../model/message-of';
import { baseName } from '../text/paths';
import { byId, create, notify } from './dom';
import type { DownloadJob, Jobs } from './jobs';
import type { SourceFile } from './source-file';
import { fittingName } from './tab-language';

function save(file: File): void {
  const href = URL.createObjectURL(file);
  create('a', { href, download: file.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function saveText(file: SourceFile, files: readonly SourceFile[]): void {
  save(new File([file.text], baseName(fittingName(file))));
  if (files.length > 1 && MAY_IMPORT.test(file.text))
    notify(`${file.name} is saved without the files that it imports. Download zip to have them all`);
}

export function saveAll(files: readonly SourceFile[]): void {
  const entries = Object.fromEntries(files.map(({ name, text }) => [name, strToU8(text)]));
  save(new File([zipSync(entries)], 'playground.zip', { type: 'application/zip' }));
}

export async function download(jobs: Jobs, job: DownloadJob): Promise<void> {
  const button = byId<HTMLButtonElement>('download');
  button.disabled = true;
  try {
    const { files, warnings } = await jobs.run(job);
    files.forEach(save);
    if (warnings.length > 0) notify(warnings.join('\n'));
  } catch (error) {
    notify(messageOf(error));
  }
  button.disabled = false;
}
