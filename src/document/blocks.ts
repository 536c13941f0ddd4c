// One diagram's text, with what stands around it in its document.
import { diagnose, NOWHERE, quote, type Note, type Span } from '../../grammar/diagnostic';
import { didYouMean } from '../../grammar/nearest';
import { UNTITLED } from '../compiler/assemble';
import { relocate, type Locate } from '../compiler/compile';
import type { Config } from '../compiler/config';
import type { Source } from '../compiler/source';
import { DETAIL_EXPECTED } from '../model/detail';
import type { Graph } from '../model/graph';
import { FLOW_PATH } from '../view/look-up';
import { Diagram, type LayoutChoice } from './diagram';
import { graphOf } from './graph-of';
import type { Importer, ImportReader } from './imports/link';
import { hasSecrets, languageOfFence, type Language } from './languages';
import { locateIn } from './locate';
import type { Fence } from './markdown/fences';
import type { DiagramMemo } from './memo';
import { faultOf, FENCE_RULES, fenceOptions } from './options';

export interface Surroundings {
  source: Source;
  path?: string;
  config: Config;
  layout?: LayoutChoice;
  memo?: DiagramMemo;
  imports?: ImportReader;
  /** All of the document, unless the host gave only a fence of it. */
  text?: string;
  /** The diagram's own spans get no `file`. */
  isMoved?: boolean;
  /** Of a text that is in no fence. */
  language?: Language;
}

/** A wrong option is left out, with a note. A wrong `detail` gets a warning, on which strict builds rely. */
function checkOptions(
  model: Graph,
  { options, lineStart: line }: Omit<Fence, 'language'>,
  source: Source,
  path?: string,
): void {
  const spanOf = (key: string): Span => {
    const column = Math.max(0, source.line(line).indexOf(`${key}=`)) + 1;
    return { ...source.locate({ line, column, endLine: line, endColumn: column + key.length }), file: path };
  };
  const notes: Note[] = [];
  for (const [key, value] of options) {
    const fault = faultOf(FENCE_RULES, key, value);
    if (fault && key === 'detail')
      model.diagnostics.unshift(diagnose('bad-property', spanOf(key), `detail must be ${DETAIL_EXPECTED}`));
    else if (fault) notes.push(diagnose('bad-option', spanOf(key), fault.message, fault.hint));
  }
  const flow = options.get('flow');
  if (flow && !model.getFlowPathByName(flow)) {
    const hint = didYouMean(flow, FLOW_PATH.names(model));
    notes.push(
      diagnose('bad-option', spanOf('flow'), `The diagram has no flow path named ${quote(flow)}`, hint),
    );
  }
  model.notes = notes.concat(model.notes);
}

/** A text that is one diagram is a fence that opens on line 0. */
export function compileBlock(fence: Fence, index: number, around: Surroundings): Diagram {
  const { source, path, config, layout, memo, imports, text } = around;
  const { content, lineStart, lineEnd, heading } = fence;
  const inFile = locateIn(source, fence);
  const file = around.isMoved ? undefined : path;
  const locate: Locate = file === undefined ? inFile : (span) => ({ ...inFile(span), file });
  const make = (importer: Importer): Graph => graphOf(content, config, importer);
  const language = languageOfFence(fence.language) ?? around.language;
  const importer = { read: imports, path, text, language };
  const key = JSON.stringify([language, ...fence.options]) + content;
  const model = relocate(memo?.recall(key, importer, make) ?? make(importer), locate);
  checkOptions(model, fence, source, file);
  const options = fenceOptions(fence.options);
  const title = options.title || (model.name === UNTITLED ? heading : model.name);
  Object.assign(model, { id: `graph_${index}`, name: title ?? UNTITLED });
  if (options.detail !== undefined) model.visual.detail = options.detail;
  const shown = hasSecrets(language) ? '' : content;
  const diagram = new Diagram(
    model,
    { content: shown, title, index, lineStart, lineEnd },
    options,
    config,
    layout,
    locate(NOWHERE),
  );
  return Object.assign(diagram, { locate, language });
}
