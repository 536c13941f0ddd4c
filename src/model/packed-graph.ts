/** A big graph stands in a page as this, followed by its JSON, gzipped and in base64. */
export const PACKED_GRAPH = 'data:application/gzip;base64,';
