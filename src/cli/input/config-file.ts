import { readFileSync } from 'node:fs';
import type { PartialConfig } from '../../compiler/config';
import { readConfigText } from '../../compiler/config-text';
import { messageOf } from '../../model/message-of';
import { Failure, onFile } from '../failure';
import { warn } from '../output/terminal';
import { decode } from './decode';

export function readConfigFile(file: string): PartialConfig {
  const bytes = onFile('read', file, () => readFileSync(file));
  try {
    return readConfigText(decode(bytes, file).text, file, warn);
  } catch (error) {
    throw new Failure(messageOf(error));
  }
}
