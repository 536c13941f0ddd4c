import { messageOf } from '../../model/message-of';
import { decodeText, type Decoded, type Encoding } from '../../plugins/decode-text';
import { Failure } from '../failure';

export type { Encoding };

/** Any bytes are good Windows-1252, so that one is a guess. */
export const encodingNote = (name: string, encoding: Encoding): string | undefined =>
  encoding === 'windows-1252' ? `${name} is not UTF-8, and was read as Windows-1252` : undefined;

/** `decodeText` for a command. */
export function decode(bytes: Buffer, name: string): Decoded & { note?: string } {
  try {
    const decoded = decodeText(bytes, name);
    return { ...decoded, note: encodingNote(name, decoded.encoding) };
  } catch (error) {
    throw new Failure(messageOf(error), 1);
  }
}
