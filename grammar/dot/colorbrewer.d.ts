// The package's main file exports nothing to Node, and this one has no types.
declare module 'colorbrewer/index.es.js' {
  /** By a scheme's name, and then by its number of colours. */
  const schemes: Record<string, Partial<Record<string, string[]>>>;
  export default schemes;
}
