import { byPlace } from '../../grammar/diagnostic';
import { compileDocument, type CompiledDocument } from '../document/compile';
import type { Diagram } from '../document/diagram';
import type { ImportReader } from '../document/imports/link';
import { holdsFences } from '../document/languages';
import { FORMATS, warnOfFixedTheme } from '../formats/index';
import { documentDiagram, optionsFor, type ExportOptions } from '../formats/types';
import { preload } from '../graphics/preload';
import { importReader } from '../language/files';
import { faultyImports } from '../language/findings';
import { compactGraphText } from '../model/json-writer';
import { baseName } from '../text/paths';
import { serveCalls } from './calls';
import { asFiles } from './file-names';
import type { Compiled, CompileJob, Download, DownloadJob } from './jobs';
import { stemOf, type SourceFile } from './source-file';
import { fittingName, languageOfTab } from './tab-language';

const hasErrors = ({ model }: Diagram): boolean =>
  model.diagnostics.some(({ severity }) => severity === 'error');

/** An import goes by a name's extension, so it would find nothing in a bare diagram that is named as markdown. */
function importsAmong(files: readonly SourceFile[], own: SourceFile): ImportReader {
  const read = importReader(asFiles(files));
  return (path, from) => {
    const found = read(path, from);
    const name = found.name === own.name ? found.name : fittingName(found);
    if (name !== found.name)
      throw new Error(`It is no markdown. Rename that tab to ${name}, and import that`);
    return found;
  };
}

async function compile({ file, files, config, layout, models }: CompileJob): Promise<CompiledDocument> {
  // A dropped file has a name but no folder.
  const load = (path: string): Promise<ArrayBuffer> | undefined => models.get(baseName(path))?.arrayBuffer();
  await Promise.all(files.map(({ text }) => preload(text)));
  return compileDocument(file.text, {
    path: file.name,
    language: languageOfTab(file),
    load,
    imports: importsAmong(files, file),
    config,
    layout,
  });
}

function view({ diagrams, diagnostics, notes, language }: CompiledDocument): Compiled {
  return {
    language,
    diagrams: diagrams.map((diagram) => ({
      title: diagram.block.title ?? `Diagram ${diagram.block.index + 1}`,
      lineStart: diagram.block.lineStart,
      lineEnd: diagram.block.lineEnd,
      json: compactGraphText(diagram.place()),
      flow: diagram.options.flow,
      theme: diagram.options.theme,
      hasErrors: hasErrors(diagram),
    })),
    diagnostics: [...diagnostics, ...notes].sort(byPlace),
    faultyImports: diagrams.flatMap(faultyImports),
  };
}

async function download(
  { diagrams: all, language }: CompiledDocument,
  { file, format, index, theme }: DownloadJob,
): Promise<Download> {
  const { extension, mediaType } = FORMATS[format];
  const writer = await FORMATS[format].load();
  const chosen = writer.writeDocument ? all : all.slice(index, index + 1);
  if (chosen.length === 0) throw new Error(`${file.name} holds no diagram`);
  const fault = chosen.flatMap(({ model }) => model.diagnostics).find(({ severity }) => severity === 'error');
  if (fault) throw new Error(`Mend the errors in ${fault.file ?? file.name} first`);

  const name = stemOf(file) + (chosen.length < all.length ? `-${index + 1}` : '');
  const { files, warnings }: Download = { files: [], warnings: [] };
  const options: ExportOptions = {
    name,
    onWarning: (message) => warnings.push(message),
    onCompanion: (fileName, bytes) => files.push(new File([bytes as BlobPart], fileName)),
  };
  const diagrams = chosen.map((diagram) => documentDiagram(diagram, diagram.place()));
  const markdown = holdsFences(language) ? file.text : undefined;
  // A picture is saved in the theme that it is seen in; a document leaves that to its reader.
  const own = optionsFor(diagrams[0], { ...options, theme });
  warnOfFixedTheme(format, diagrams[0].graph, own);
  const bytes = await (writer.writeDocument?.(
    { name, markdown, isMdx: language === 'mdx', diagrams },
    options,
  ) ?? writer.write(diagrams[0].graph, own));
  return {
    files: [new File([bytes as BlobPart], `${name}.${extension}`, { type: mediaType }), ...files],
    warnings,
  };
}

serveCalls(async (job: CompileJob | DownloadJob) => {
  const document = await compile(job);
  return 'format' in job ? download(document, job) : view(document);
});
