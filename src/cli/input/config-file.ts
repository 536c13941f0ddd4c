import { readFileSync } from 'node:fs';
import type { PartialConfig } from '../../compiler/config';
import { readConfigText } from '../../compiler/config-text';
import { messageOf } from '../../model/message-of';
import { Failure, onFile } from '../failure';
import { warn } from '../output/terminal';
import { decode, noteEncoding } from './decode';

export function readConfigFile(file: string): PartialConfig {
  const bytes = onFile('read', file, () => readFileSync(file));
  try {
    const decoded = decode(bytes, file);
    noteEncoding(file, decoded);
    return readConfigText(decoded.text, file, warn);
  } catch (error) {
    throw new Failure(messageOf(error));
  }
}
