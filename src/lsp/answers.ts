// What src/language/ says, in the protocol's forms.
import * as lsp from 'vscode-languageserver';
import { countsAsError, type Finding } from '../../grammar/diagnostic';
import { COLOR_KINDS, colors } from '../language/colors';
import { complete } from '../language/complete';
import { fixesFor } from '../language/fixes';
import { hover } from '../language/hover';
import { outline, type OutlineEntry } from '../language/outline';
import type { Suggestion } from '../language/suggestions';
import { pushTo } from '../model/id-list';
import type { OpenFile } from './open-file';

function diagnostic(file: OpenFile, found: Finding): lsp.Diagnostic {
  const { code, message, hint, line, column, endLine, endColumn } = found;
  const positionOf = (row: number, place: number): lsp.Position => ({ line: row - 1, character: place - 1 });
  const isError = countsAsError(found, file.document.config.parser.strict);
  return {
    range:
      (found.file ?? file.document.name) === file.document.name
        ? file.range(file.document.rangeOf(found))
        : { start: positionOf(line, column), end: positionOf(endLine, endColumn) },
    severity:
      lsp.DiagnosticSeverity[isError ? 'Error' : found.severity === 'note' ? 'Information' : 'Warning'],
    source: 'merfolk',
    code,
    message: hint ? `${message}. ${hint}` : message,
  };
}

/** By the name of the file that each is in. */
export function diagnosticsByFile(file: OpenFile): Map<string, lsp.Diagnostic[]> {
  const { name, diagnostics, importedDiagnostics } = file.document;
  const byFile = new Map<string, lsp.Diagnostic[]>();
  for (const found of [...diagnostics, ...importedDiagnostics])
    pushTo(byFile, found.file ?? name, diagnostic(file, found));
  return byFile;
}

/** A fix may read the whole diagram again, and a selection may hold hundreds of faults. */
const MOST_FIXED = 10;

/** For whole lines, since a cursor is seldom on the fault itself. */
export function quickFixes(file: OpenFile, { start, end }: lsp.Range): lsp.CodeAction[] {
  return file.document.diagnostics
    .filter(({ line, endLine }) => line - 1 <= end.line && endLine - 1 >= start.line)
    .slice(0, MOST_FIXED)
    .flatMap((found) =>
      fixesFor(file.document, found).map(({ title, edit }, at) => ({
        title,
        kind: lsp.CodeActionKind.QuickFix,
        diagnostics: [diagnostic(file, found)],
        isPreferred: at === 0,
        edit: file.change([edit]),
      })),
    );
}

const ITEM_KINDS: Record<Suggestion['kind'], lsp.CompletionItemKind> = {
  node: lsp.CompletionItemKind.Variable,
  type: lsp.CompletionItemKind.Class,
  face: lsp.CompletionItemKind.EnumMember,
  property: lsp.CompletionItemKind.Property,
  value: lsp.CompletionItemKind.Value,
  path: lsp.CompletionItemKind.Event,
  keyword: lsp.CompletionItemKind.Keyword,
  file: lsp.CompletionItemKind.File,
};

/** Past this many, the server narrows the list, and the editor asks again after each letter. */
const MOST_SUGGESTED = 2000;

export function completions(file: OpenFile, offset: number): lsp.CompletionList | undefined {
  const found = complete(file.document, offset);
  if (!found) return undefined;
  const typed = file.document.text.slice(found.start, offset).toLowerCase();
  const isIncomplete = found.suggestions.length > MOST_SUGGESTED;
  const range = file.range(found);
  const items = found.suggestions
    .filter(({ label, text = label }) => !isIncomplete || text.toLowerCase().includes(typed))
    .slice(0, MOST_SUGGESTED)
    .map(({ kind, label, text = label, detail }) => ({
      label,
      kind: ITEM_KINDS[kind],
      detail,
      filterText: typed.startsWith('"') ? `"${label}` : undefined,
      textEdit: { range, newText: text },
    }));
  return { isIncomplete, items };
}

/** A user's text stays text: no link, image or markup can come of it. */
const literal = (text: string): string => text.replace(/\s+/g, ' ').replace(/[!-/:-@[-`{-~]/g, '\\$&');

export function tooltip(file: OpenFile, offset: number, takesMarkdown: boolean): lsp.Hover | undefined {
  const found = hover(file.document, offset);
  if (!found) return undefined;
  const show = takesMarkdown ? literal : String;
  const bold = (text: string): string => (takesMarkdown ? `**${literal(text.trim() || '""')}**` : text);
  const paragraphs = [
    `${bold(found.title)} · ${show(found.subtitle)}`,
    ...(found.description ? [show(found.description)] : []),
    ...found.facts.map(([label, value]) => `${bold(label)}: ${show(value)}`),
  ];
  const kind = takesMarkdown ? lsp.MarkupKind.Markdown : lsp.MarkupKind.PlainText;
  return { range: file.range(found), contents: { kind, value: paragraphs.join('\n\n') } };
}

const SYMBOL_KINDS: Record<OutlineEntry['kind'], lsp.SymbolKind> = {
  diagram: lsp.SymbolKind.Module,
  container: lsp.SymbolKind.Package,
  node: lsp.SymbolKind.Variable,
  path: lsp.SymbolKind.Event,
  step: lsp.SymbolKind.Method,
};

export function symbols(file: OpenFile, takesTree: boolean): lsp.DocumentSymbol[] | lsp.SymbolInformation[] {
  // VS Code refuses the whole outline for one blank name.
  const named = ({ name, kind }: OutlineEntry): Pick<lsp.DocumentSymbol, 'name' | 'kind'> => ({
    name: name.trim() || '""',
    kind: SYMBOL_KINDS[kind],
  });
  const tree = (entry: OutlineEntry): lsp.DocumentSymbol => ({
    ...named(entry),
    detail: entry.detail,
    range: file.range(entry),
    selectionRange: file.range(entry.selection),
    children: entry.children.map(tree),
  });
  const entries = outline(file.document);
  if (takesTree) return entries.map(tree);
  const withChildren = (entry: OutlineEntry): OutlineEntry[] => [
    entry,
    ...entry.children.flatMap(withChildren),
  ];
  return entries.flatMap(withChildren).map((entry) => ({ ...named(entry), location: file.location(entry) }));
}

export function semanticTokens(file: OpenFile): lsp.SemanticTokens {
  const builder = new lsp.SemanticTokensBuilder();
  for (const colored of colors(file.document)) {
    const { line, character } = file.range(colored).start;
    builder.push(line, character, colored.end - colored.start, COLOR_KINDS.indexOf(colored.kind), 0);
  }
  return { data: builder.build().data };
}
