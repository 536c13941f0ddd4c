import { notify } from './dom';
import { freeName } from './file-names';
import type { SourceFile } from './source-file';

const KEY = 'merfolk-playground';

let hasWarned = false;

/** The files that were open when the page was last left. */
export function storedFiles(): SourceFile[] {
  try {
    const files = JSON.parse(localStorage.getItem(KEY) ?? '[]') as Partial<SourceFile>[];
    const sound = files.filter(
      (file): file is SourceFile => typeof file.name === 'string' && typeof file.text === 'string',
    );
    // Earlier releases let a file be opened twice.
    const seen = new Set<string>();
    for (const file of sound) {
      if (seen.has(file.name)) file.name = freeName(file.name, sound);
      seen.add(file.name);
    }
    return sound;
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
