import type { MarkdownIt, Token } from 'markdown-it';
import { commands, type Uri } from 'vscode';
import type { PartialConfig } from '../../../src/compiler/config';
import { cleanText } from '../../../src/compiler/source';
import { isDiagram, readFenceInfo } from '../../../src/document/markdown/fences';
import { cssLength, fenceOptions } from '../../../src/document/options';
import { MAY_IMPORT } from '../../../src/language/files';
import type { ImportedTexts } from '../../../src/lsp/messages';
import type { ProjectConfigs } from '../../../src/lsp/project-configs';
import { escapeHtml } from '../../../src/text/escape';
import type { ImportsWatch } from './imports-watch';
import type { PreviewInput } from './messages';

/** The preview scrolls with the editor, and finds the line of a click, by such elements, if they have a height. */
const lineMark = (line: number): string =>
  `<div class="code-line" data-line="${line}" style="height:1px"></div>`;

/** Hands each diagram's text to the built-in preview, where webview/in-markdown.ts compiles and draws it. */
export class MarkdownPreview {
  private readonly configs: ProjectConfigs;
  private readonly known = new Map<string, PartialConfig>();
  private readonly watch: ImportsWatch;
  private readonly imports = new Map<string, ImportedTexts | undefined>();

  constructor(configs: ProjectConfigs, watch: ImportsWatch) {
    this.configs = configs;
    this.watch = watch;
    watch.listeners.add(() => this.imports.forEach((_, uri) => void this.followImports(uri)));
  }

  extend(markdownIt: MarkdownIt): MarkdownIt {
    const { rules } = markdownIt.renderer;
    const others = rules.fence;
    const counts = new WeakMap<object, number>();
    rules.fence = (tokens, at, options, environment, renderer) => {
      const render = environment as { currentDocument?: Uri };
      const index = counts.get(render) ?? 0;
      const html = this.diagram(tokens[at], index, render.currentDocument);
      if (html !== undefined) counts.set(render, index + 1);
      return html ?? others(tokens, at, options, environment, renderer);
    };
    return markdownIt;
  }

  refresh(): void {
    this.known.clear();
    void commands.executeCommand('markdown.preview.refresh');
  }

  private diagram({ info, content, map }: Token, index: number, uri?: Uri): string | undefined {
    const { language, options } = readFenceInfo(cleanText(info));
    // Other markdown is rendered with the same parser, such as a release note, and there our script is not.
    if (!uri || !map || !isDiagram(language, cleanText(content), 'all', 'all')) return undefined;
    const config = this.configOf(uri.toString());
    // Mermaid and DOT fences are left to other extensions, unless the project asks for them.
    if (!isDiagram(language, cleanText(content), config.parser?.mermaid ?? false, config.parser?.sources))
      return undefined;
    const { height } = fenceOptions(options);
    const imports = MAY_IMPORT.test(content) ? this.importsOf(uri.toString()) : undefined;
    const input: PreviewInput = {
      text: content,
      language: 'merfolk',
      config,
      imports,
      fence: { info, index: 0 },
    };
    const style = `display:block;height:${cssLength(height ?? 'min(520px, 80vh)')}`;
    // By its id, the preview keeps the element when the text around it changes.
    return `<div id="merfolk-${index}" style="margin-bottom:1em">${lineMark(map[0])}<merfolk-preview style="${style}" input="${escapeHtml(JSON.stringify(input))}"></merfolk-preview>${lineMark(map[1] - 1)}</div>\n`;
  }

  private importsOf(uri: string): ImportedTexts | undefined {
    if (!this.imports.has(uri)) {
      this.imports.set(uri, undefined);
      void this.followImports(uri);
    }
    return this.imports.get(uri);
  }

  private async followImports(uri: string): Promise<void> {
    const imports = await this.watch.of(uri);
    if (JSON.stringify(imports) === JSON.stringify(this.imports.get(uri))) return;
    this.imports.set(uri, imports);
    void commands.executeCommand('markdown.preview.refresh');
  }

  /** Rendering cannot wait for a file, so a config that turns out to matter makes the preview render again. */
  private configOf(uri: string): PartialConfig {
    if (!this.known.has(uri)) {
      this.known.set(uri, {});
      void this.configs.of(uri).then((config) => {
        this.known.set(uri, config);
        if (Object.keys(config).length > 0) void commands.executeCommand('markdown.preview.refresh');
      });
    }
    return this.known.get(uri) ?? {};
  }
}
