import { MODES, type Mode } from '../../layouts/modes';

/** How many levels of containers and groups are open in the first view. */
export type DetailLevel = number | 'all';

export const DETAIL_EXPECTED = 'a whole number from 0, or all';

export const DETAIL_SCHEMA = { anyOf: [{ type: 'integer', minimum: 0 }, { enum: ['all'] }] };

export const isDetail = (value: unknown): value is DetailLevel =>
  value === 'all' || (Number.isSafeInteger(value) && (value as number) >= 0);

/** From a flag, a fence's option or an attribute. Undefined if it is no level. */
export function parseDetail(text: string | null | undefined): DetailLevel | undefined {
  const value = /^\d+$/.test(text ?? '') ? Number(text) : text;
  return isDetail(value) ? value : undefined;
}

/** With `all`, what was not placed afresh is no overview either: each node and line is drawn in full where it is. */
export const modeAt = (mode: Mode, detail?: DetailLevel): Mode =>
  detail === 'all' && MODES[mode].isOverview ? 'free' : mode;
