import { messageOf } from '../../model/message-of';
import { decodeText, type Decoded, type Encoding } from '../../plugins/decode-text';
import { Failure } from '../failure';
import { fileKey } from '../output/finding-keys';
import { note } from '../output/terminal';

export type { Encoding };

/** Any bytes are good Windows-1252, so that one is a guess. */
export function noteEncoding(name: string, encoding: Encoding): void {
  if (encoding === 'windows-1252')
    note(`${name} is not UTF-8, and was read as Windows-1252`, `encoding of ${fileKey(name)}`);
}

/** `decodeText` for a command. */
export function decode(bytes: Buffer, name: string): Decoded {
  try {
    return decodeText(bytes, name);
  } catch (error) {
    throw new Failure(messageOf(error), 1);
  }
}
