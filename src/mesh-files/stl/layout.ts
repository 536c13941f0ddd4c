import type { Space } from '../types';

/** The format does not say, but this is what slicers assume. */
export const STL_SPACE: Space = { millimetresPerUnit: 1, up: 'z' };

// Binary STL: a header, the number of triangles, then for each a normal, three corners and two spare bytes.
export const HEADER_BYTES = 80;
export const FIRST_TRIANGLE = HEADER_BYTES + 4;
export const TRIANGLE_BYTES = 50;
