import { nodesIn } from './syntax-tree.mjs';

/** Where a template's text is, in which a line's start is part of a value. */
const templateTexts = (program) =>
  nodesIn(program).filter(({ type, value }) => type === 'TemplateElement' && value.raw.includes('\n\t'));

/**
 * A plugin for the bundler that takes the indents out of its scripts. A minifier would take the line breaks too, and
 * Node prints the whole line that an uncaught error comes from.
 */
export const unindented = {
  name: 'unindented',
  // The bundler prints a chunk once more after `renderChunk`.
  generateBundle(_, files) {
    for (const file of Object.values(files)) {
      if (file.type !== 'chunk' || !/\.c?js$/.test(file.fileName)) continue;
      const kept = templateTexts(this.parse(file.code));
      const isKept = (at) => kept.some(({ start, end }) => start < at && at < end);
      file.code = file.code.replace(/(?<=\n)\t+/g, (tabs, at) => (isKept(at) ? tabs : ''));
    }
  },
};
