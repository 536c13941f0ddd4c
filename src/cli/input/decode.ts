import { messageOf } from '../../model/message-of';
import { decodeText, guessesIn, type Decoded } from '../../text/decode';
import { Failure } from '../failure';
import { fileKey } from '../output/finding-keys';
import { note } from '../output/terminal';

export function noteEncoding(name: string, decoded: Decoded): void {
  const guesses = guessesIn(decoded, name);
  if (guesses) note(guesses, `encoding of ${fileKey(name)}`);
}

/** `decodeText` for a command. */
export function decode(bytes: Buffer, name: string): Decoded {
  try {
    return decodeText(bytes, name);
  } catch (error) {
    throw new Failure(messageOf(error), 1);
  }
}
