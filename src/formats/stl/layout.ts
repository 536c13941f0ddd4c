// Binary STL: a header, the number of triangles, then for each a normal, three corners and two spare bytes.
export const HEADER_BYTES = 80;
export const FIRST_TRIANGLE = HEADER_BYTES + 4;
export const TRIANGLE_BYTES = 50;
