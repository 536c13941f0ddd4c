import { extname, sep } from 'node:path';
import { didYouMean } from '../../../grammar/nearest';
import { FORMATS, isFormatName, type FormatName } from '../../formats';
import { Failure } from '../failure';
import { DEFAULT_OUTPUT, isFolder, STANDARD_STREAM } from '../input/inputs';
import { warn } from './terminal';

const DEFAULT_FORMAT: FormatName = 'html';
const NAMES = Object.keys(FORMATS) as FormatName[];
/** Looks like a file's, which `.2` and `.v2` do not. */
const OTHER_FILE = /^\.\d?[a-z]{2,6}\d?$/;

export interface Destination {
  kind: 'folder' | 'file' | 'stdout';
  path: string;
  formats: FormatName[];
}

function readFormats(list: string): FormatName[] {
  const formats = list.split(',').map((entry) => {
    const name = entry.trim().toLowerCase();
    if (isFormatName(name)) return name;
    const hint = didYouMean(name, NAMES);
    throw new Failure(
      `There is no format "${entry}". ${hint ? `${hint} ` : ''}The formats are ${NAMES.join(', ')}`,
    );
  });
  return [...new Set(formats)];
}

/** What `-o` and `-f` say together. */
export function readDestination(path = DEFAULT_OUTPUT, formatList?: string): Destination {
  const asked = formatList === undefined ? undefined : readFormats(formatList);
  if (path === '') throw new Failure('-o is empty: give it a folder, a file or -');
  if (path === STANDARD_STREAM) {
    if (asked && asked.length > 1) throw new Failure('Standard output takes one format');
    return { kind: 'stdout', path, formats: asked ?? [DEFAULT_FORMAT] };
  }
  const extension =
    path.endsWith('/') || path.endsWith(sep) || isFolder(path) ? '' : extname(path).toLowerCase();
  const named = NAMES.find((name) => `.${FORMATS[name].extension}` === extension);
  if (!named && OTHER_FILE.test(extension))
    warn(`${extension} is none of the formats, so ${path} is made as a folder`);
  if (!named) return { kind: 'folder', path, formats: asked ?? [DEFAULT_FORMAT] };
  if (asked?.some((format) => format !== named)) {
    throw new Failure(`-o names one ${named} file, but -f asks for ${asked.join(', ')}. Give -o a folder`);
  }
  return { kind: 'file', path, formats: [named] };
}
