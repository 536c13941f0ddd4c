// Only the build imports this file: see scripts/on-demand.mjs.
import { packed } from '../../generated/icons-logos';
import { Catalogue } from './catalogue';

export const library = new Catalogue(packed);
