import { IMPORTABLE_EXTENSIONS, isImportable } from '../document/languages';
import { unreadOfPath } from '../document/unread';
import { decodeText, guessesIn } from '../text/decode';
import { baseName } from '../text/paths';

export interface SourceFile {
  /** It may have folders. */
  name: string;
  text: string;
  isEdited?: boolean;
}

/** A 3D file, one that such a file refers to, or an icon. */
export const isModelPart = ({ name }: { name: string }): boolean =>
  /\.(?:glb|gltf|bin|stl|obj|mtl|ply|3mf|png|jpe?g|webp|svg)$/i.test(name);

export const stemOf = ({ name }: SourceFile): string => baseName(name).replace(/\.[^.]*$/, '');

/** Throws for a file that the playground cannot open. What was guessed of its encoding is added to `notes`. */
export async function readSource(file: File, notes: string[]): Promise<SourceFile> {
  if (!isImportable(file.name)) {
    const other = unreadOfPath(file.name);
    const opens = `The playground opens ${IMPORTABLE_EXTENSIONS} files, 3D models and images`;
    throw new Error(other ? `This is ${other}, which is not read. ${opens}` : opens);
  }
  const decoded = decodeText(new Uint8Array(await file.arrayBuffer()), 'This');
  const guesses = guessesIn(decoded, file.name);
  if (guesses) notes.push(guesses);
  return { name: file.name, text: decoded.text };
}
