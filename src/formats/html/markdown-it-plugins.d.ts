declare module 'markdown-it-footnote' {
  export default function footnotes(parser: import('markdown-it').MarkdownIt): void;
}

declare module 'markdown-it-emoji/lib/data/full.mjs' {
  const emoji: Record<string, string>;
  export default emoji;
}

declare module 'markdown-it-deflist' {
  export default function definitionLists(parser: import('markdown-it').MarkdownIt): void;
}
