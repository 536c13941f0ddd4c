import { byPlace } from '../../grammar/diagnostic';
import { MarkdownProcessor } from '../api/markdown-processor';
import { UNTITLED } from '../compiler/assemble';
import type { ProcessedDiagram } from '../document/blocks';
import { FORMATS } from '../formats/index';
import type { ExportOptions } from '../formats/types';
import { writeCompactGraph } from '../model/json-writer';
import { attachModels } from '../node-models/attach';
import { serveCalls } from './calls';
import type { Compiled, CompileJob, Download, DownloadJob } from './jobs';
import { isMarkdown, stemOf } from './source-file';

const hasErrors = ({ graph }: ProcessedDiagram): boolean =>
  graph.diagnostics.some(({ severity }) => severity === 'error');

async function compile({ file, config, models }: CompileJob): Promise<ProcessedDiagram[]> {
  const processor = new MarkdownProcessor(config);
  const diagrams = isMarkdown(file)
    ? processor.processMarkdown(file.text)
    : [processor.processBlock({ content: file.text, index: 0, lineStart: 0, lineEnd: Infinity })];
  // A dropped file has a name but no folder.
  const load = (path: string): Promise<ArrayBuffer> | undefined =>
    models.get(path.slice(path.lastIndexOf('/') + 1))?.arrayBuffer();
  for (const { graph } of diagrams) await attachModels(graph, load);
  return diagrams;
}

function view(diagrams: ProcessedDiagram[]): Compiled {
  return {
    diagrams: diagrams.map((diagram) => ({
      title: diagram.graph.name === UNTITLED ? `Diagram ${diagram.block.index + 1}` : diagram.graph.name,
      lineStart: diagram.block.lineStart,
      lineEnd: diagram.block.lineEnd,
      json: JSON.stringify(writeCompactGraph(diagram.graph)),
      hasErrors: hasErrors(diagram),
    })),
    diagnostics: diagrams.flatMap(({ graph }) => graph.diagnostics).sort(byPlace),
  };
}

async function download(
  all: ProcessedDiagram[],
  { file, format, index, theme }: DownloadJob,
): Promise<Download> {
  const { extension, mediaType } = FORMATS[format];
  const writer = await FORMATS[format].load();
  const chosen = writer.writeDocument ? all : all.slice(index, index + 1);
  if (chosen.length === 0) throw new Error(`${file.name} holds no diagram`);
  if (chosen.some(hasErrors)) throw new Error(`Mend the errors in ${file.name} first`);

  const name = stemOf(file) + (chosen.length < all.length ? `-${index + 1}` : '');
  const { files, warnings }: Download = { files: [], warnings: [] };
  const options: ExportOptions = {
    name,
    onWarning: (message) => warnings.push(message),
    onCompanion: (fileName, bytes) => files.push(new File([bytes as BlobPart], fileName)),
  };
  const diagrams = chosen.map(({ block, graph, errors }) => ({ ...block, graph, errors }));
  const markdown = isMarkdown(file) ? file.text : undefined;
  // A picture is saved in the theme that it is seen in; a document leaves that to its reader.
  const bytes = await (writer.writeDocument?.({ name, markdown, diagrams }, options) ??
    writer.write(diagrams[0].graph, { ...options, theme }));
  return {
    files: [new File([bytes as BlobPart], `${name}.${extension}`, { type: mediaType }), ...files],
    warnings,
  };
}

serveCalls(async (job: CompileJob | DownloadJob) => {
  const diagrams = await compile(job);
  return 'format' in job ? download(diagrams, job) : view(diagrams);
});
