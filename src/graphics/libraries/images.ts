// Only the build imports this file: see scripts/on-demand.mjs.
import { readDataAddress, readImage, readPackIcon } from '../images/read-image';

export const library = { readDataAddress, readImage, readPackIcon };
