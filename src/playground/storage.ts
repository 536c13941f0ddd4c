import { notify } from './dom';
import type { SourceFile } from './source-file';

const KEY = 'merfolk-playground';

let hasWarned = false;

/** The files that were open when the page was last left. */
export function storedFiles(): SourceFile[] {
  try {
    const files = JSON.parse(localStorage.getItem(KEY) ?? '[]') as Partial<SourceFile>[];
    return files.filter(
      (file): file is SourceFile => typeof file.name === 'string' && typeof file.text === 'string',
    );
  } catch {
    return [];
  }
}

export function storeFiles(files: SourceFile[]): void {
  try {
    localStorage.setItem(KEY, JSON.stringify(files));
  } catch {
    if (!hasWarned)
      notify('The browser has no room to keep these files: edits will be lost when this page closes');
    hasWarned = true;
  }
}
