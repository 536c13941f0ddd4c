import { ALGORITHMS } from '../../layouts/types';
import type { LayoutChoice } from '../document/diagram';
import { readLook } from '../model/look';

/** From storage or a link, which may name what this release does not have. */
export const readLayoutChoice = (algorithm: unknown, look: unknown): LayoutChoice => ({
  algorithm: ALGORITHMS.find((each) => each === algorithm),
  look: readLook(look),
});
