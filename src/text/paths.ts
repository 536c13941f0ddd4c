// The paths that diagrams and models give, on any system and in a browser.

/** Whether a path is an address or starts from a root, on any system. */
export const isAbsolute = (path: string): boolean => /^([a-z][a-z\d+.-]*:|[/\\])/i.test(path);

/** The path, with "/" between its pieces, of what the file `from` calls `path`. */
export function pathBeside(from: string, path: string): string {
  if (isAbsolute(path)) return path;
  const pieces: string[] = [];
  for (const piece of [...from.split(/[/\\]/).slice(0, -1), ...path.split(/[/\\]/)]) {
    if (piece === '..' && pieces.length > 0 && pieces.at(-1) !== '..') pieces.pop();
    else if (piece !== '.' && piece !== '') pieces.push(piece);
  }
  return pieces.join('/');
}

/** Without its folders. */
export const baseName = (path: string): string => path.replace(/^.*[/\\]/, '');
