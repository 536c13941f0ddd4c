import { IMPORTABLE_EXTENSIONS, isImportable } from '../document/languages';
import { unreadOfPath } from '../document/unread';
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

function decode(bytes: Uint8Array): string {
  const utf16 = { 0xfffe: 'utf-16le', 0xfeff: 'utf-16be' }[(bytes[0] << 8) | bytes[1]];
  try {
    return new TextDecoder(utf16 ?? 'utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

/** Throws for a file that the playground cannot open. */
export async function readSource(file: File): Promise<SourceFile> {
  if (!isImportable(file.name)) {
    const other = unreadOfPath(file.name);
    const opens = `The playground opens ${IMPORTABLE_EXTENSIONS} files, 3D models and images`;
    throw new Error(other ? `This is ${other}, which is not read. ${opens}` : opens);
  }
  const text = decode(new Uint8Array(await file.arrayBuffer()));
  if (text.includes('\0')) throw new Error('This is a binary file, not text');
  return { name: file.name, text };
}
