import { DETAIL_EXPECTED, isDetail } from '../model/detail';
import { THEMES } from '../model/palette';
import type { ExportOptions } from './types';

/** In millimetres. Past the most, 32-bit coordinates are too coarse for the letters. */
export const PRINT_SIZE = { least: 10, usual: 180, most: 100_000 } as const;

/** In millimetres: it fits on a table. */
export const AR_SIZE = 500;
/** In pixels. Browsers show no wider image. */
export const PNG_WIDTH = { least: 16, most: 16_384 } as const;

const isFunction = (value: unknown): boolean => typeof value === 'function';

const RULES: Record<keyof ExportOptions, [isRight: (value: unknown) => boolean, expected: string]> = {
  theme: [(value) => THEMES.some((theme) => theme === value), `one of ${THEMES.join(', ')}`],
  detail: [isDetail, DETAIL_EXPECTED],
  size: [
    (value) => typeof value === 'number' && value >= PRINT_SIZE.least && value <= PRINT_SIZE.most,
    `a number of millimetres from ${PRINT_SIZE.least} to ${PRINT_SIZE.most}`,
  ],
  stand: [(value) => typeof value === 'boolean', 'true or false'],
  font: [(value) => ArrayBuffer.isView(value), 'the bytes of a font file, as a Uint8Array'],
  width: [
    (value) => Number.isInteger(value) && Number(value) >= PNG_WIDTH.least && Number(value) <= PNG_WIDTH.most,
    `a whole number of pixels from ${PNG_WIDTH.least} to ${PNG_WIDTH.most}`,
  ],
  flow: [(value) => typeof value === 'string', 'the name of a flow path'],
  animate: [(value) => typeof value === 'boolean', 'true or false'],
  name: [(value) => typeof value === 'string' && value !== '', 'a file name'],
  onWarning: [isFunction, 'a function'],
  onCompanion: [isFunction, 'a function'],
};

/** Throws an error that names the first option with a wrong value. */
export function checkOptions(options: ExportOptions): void {
  for (const [key, [isRight, expected]] of Object.entries(RULES)) {
    const value: unknown = options[key as keyof ExportOptions];
    if (value === undefined || isRight(value)) continue;
    const given = typeof value === 'string' ? `"${value}"` : typeof value === 'number' ? value : typeof value;
    throw new TypeError(`The ${key} option must be ${expected}, not ${given}`);
  }
}
