// Only the build imports this file: see scripts/on-demand.mjs.
import { packed } from '../../generated/icons-font-awesome';
import { Catalogue } from './catalogue';

export const library = new Catalogue(packed);
