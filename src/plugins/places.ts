import { readFileSync } from 'node:fs';
import type { Finding, Span } from '../../grammar/diagnostic';
import { DEFAULT_CONFIG } from '../compiler/config';
import { Source } from '../compiler/source';
import { dialectOf, findFences, type Fence } from '../document/markdown/fences';

/** A page, as its host hands it over. */
export interface Page {
  /** The host may have cut its front matter, or put other files into it. */
  text: string;
  path?: string;
  /** The files that were put into it. */
  includes?: readonly string[];
}

export interface Problem extends Omit<Finding, 'endLine' | 'endColumn'> {
  /** The line that it is about. */
  excerpt: string;
  /** For one in an imported file: where the page's `import` that led there stands. */
  via?: Pick<Finding, 'line' | 'column'>;
}

interface Found {
  file?: string;
  source: Source;
  fence: Fence;
}

const NO_LIMIT = { ...DEFAULT_CONFIG.limits, sourceSize: Infinity };

/** Eleventy's template engines take these out before we see a fence. */
const withoutRawTags = (content: string): string => content.replace(/\{% *(?:end)?raw *%\}/g, '').trimEnd();

function readIfThere(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    // A page that the host made up has a path but no file.
    return '';
  }
}

/** Finds fences again in the files that the author edits, since the host's line numbers are not theirs. */
export class Places {
  private readonly page: Page;
  private byContent?: Map<string, Found[]>;

  constructor(page: Page) {
    this.page = page;
  }

  /** `diagnostics` count from the fence's first line of content, and `line` is the host's for its opening. */
  locate<Own extends Span>(
    diagnostics: Own[],
    content: string,
    line: number,
    file?: string,
  ): (Own & { excerpt: string })[] {
    if (diagnostics.length === 0) return [];
    const found = file ? undefined : this.find(content, line);
    const lines = content.split('\n');
    const opening = found?.fence.lineStart ?? line;
    return diagnostics.map((diagnostic) => {
      const excerpt = lines[diagnostic.line - 1] ?? '';
      const at = Math.max(1, opening + diagnostic.line);
      // In a list or a block quote, the fence's lines have lost their starts.
      const lost = found && diagnostic.line > 0 ? found.source.line(at).length - excerpt.length : 0;
      const span = { ...diagnostic, line: at, column: Math.max(1, diagnostic.column + lost) };
      const { column } = found?.source.locate(span) ?? span;
      return { ...span, column, file: file ?? found?.file ?? this.page.path, excerpt };
    });
  }

  /** The file that holds the fence. */
  fileOf(content: string, line: number): string | undefined {
    return (this.page.includes?.length ? this.find(content, line)?.file : undefined) ?? this.page.path;
  }

  /** All of the text that holds the fence. */
  textAround(content: string, line: number): string {
    return this.find(content, line)?.source.text ?? this.page.text;
  }

  private find(content: string, line: number): Found | undefined {
    const twins = (this.byContent ??= this.index()).get(withoutRawTags(content));
    return twins?.find(({ fence }) => fence.lineStart >= line) ?? twins?.at(-1);
  }

  private index(): Map<string, Found[]> {
    const { text, path, includes = [] } = this.page;
    const files = path === undefined ? includes : [path, ...includes];
    const texts = [...files.map((file) => ({ file, text: readIfThere(file) })), { file: path, text }];
    const byContent = new Map<string, Found[]>();
    for (const { file, text } of texts) {
      const source = new Source(text, NO_LIMIT);
      for (const fence of findFences(source.text, dialectOf(file))) {
        const content = withoutRawTags(fence.content);
        const twins = byContent.get(content) ?? [];
        // The first text that holds a fence is the nearest to the author.
        if (twins.length === 0 || twins[0].source === source) twins.push({ file, source, fence });
        byContent.set(content, twins);
      }
    }
    return byContent;
  }
}
