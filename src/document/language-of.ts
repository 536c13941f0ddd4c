// What a text is written in, where its name says nothing or too little. What reads as Merfolk or Mermaid stays so.
import { matchAt } from '../../grammar/common/scan';
import { isFlowchart, otherMermaidKind } from '../../grammar/dialect';
import { parseDiagram } from '../../grammar/index';
import { DiagramError, LimitMeter } from '../../grammar/limits';
import { isCompose, isDot, isKubernetes, skipDotTrivia } from '../../grammar/sources';
import { DEFAULT_CONFIG } from '../compiler/config';
import { cleanText } from '../compiler/source';
import {
  FENCE_LANGUAGES,
  hasSecrets,
  holdsFences,
  languageOfPath,
  LANGUAGES,
  type Language,
} from './languages';
import { unreadLanguage } from './unread';

export const JSON_START = /^\s*\{\s*"/;
/** As `kubectl get -o json` and the API start. */
export const KUBERNETES_JSON = /^\s*\{\s*"(?:apiVersion|kind)"/;
const OUR_FENCE = new RegExp(
  String.raw`^(?:[ \t>*+-]|\d{1,9}\.){0,40}(?:${'`'}{3,9}|~{3,9}|:{3,9}(?=[ {]*m))[ \t{.]*(?:${FENCE_LANGUAGES.join('|')})(?![\w-])`,
  'im',
);
const OTHER_MARKDOWN = /^(?:[ \t>*+-]|\d+\.){0,40}(?:```|~~~[^\S\n]*[\w~]*$)|^#{1,6} /m;
/** YAML can hold a fence only in a value, which is indented. */
const FLUSH_FENCE = /^(?:```|~~~)/m;

const YAML_START = /(?<![ \t])(?:---|%YAML|- |\{\{|["']?[\w./-]+["']?:(?:\s|$))/y;
const YAML_KEY = /^[^#\n\r\u2028\u2029]*:(?:\s|$)/m;
/** A line that YAML cannot have: a word, and then a bracket, a quote or an arrow before any colon. */
const STATEMENT = /^[^\s#:{}[\]"'%-][^\n\r:]*?(?:[[({<"]|--|==|->)/m;

const startsAsYaml = (text: string): boolean => !!matchAt(YAML_START, text, skipDotTrivia(text, 0));

const isMermaid = (text: string): boolean => isFlowchart(text) || otherMermaidKind(text) !== undefined;

function readsAsOwn(text: string): boolean {
  try {
    const { diagnostics } = parseDiagram(cleanText(text), new LimitMeter(DEFAULT_CONFIG.limits));
    return diagnostics.every(({ severity }) => severity !== 'error');
  } catch (error) {
    if (error instanceof DiagramError) return false;
    throw error;
  }
}

/** To Merfolk, each `key: value` is a header, so reading without errors proves nothing by itself. */
const hasStatements = (text: string): boolean => STATEMENT.test(text) || isMermaid(cleanText(text));

/** `named` is what its editor says, or else its path. A diagram is often saved with the fence that it was copied in. */
export function languageOf(text: string, path?: string, named = languageOfPath(path)): Language {
  if ((named ?? 'json') === 'json' && KUBERNETES_JSON.test(text)) return 'kubernetes';
  if (named ? LANGUAGES[named].holds !== 'diagram' : JSON_START.test(text)) return named ?? 'json';
  const isYamlFile = hasSecrets(named);
  if (!isYamlFile && isDot(text)) return 'dot';
  const [isYaml, hasFence] = [isYamlFile || startsAsYaml(text), FLUSH_FENCE.test(text)];
  const kind = isCompose(text) ? 'compose' : isKubernetes(text) ? 'kubernetes' : isYamlFile && named;
  if (kind && isYaml && !(hasFence && OUR_FENCE.test(text)))
    return hasStatements(text) && readsAsOwn(text) ? 'merfolk' : kind;
  if (OUR_FENCE.test(text)) return 'markdown';
  // A tool's warning, a prompt or a template's line stands before the YAML.
  if (kind && !hasFence && !isMermaid(cleanText(text)) && !readsAsOwn(text)) return kind;
  // Reading it is what gives the error that names it.
  if (!hasFence && unreadLanguage(text, path)) return named === 'mermaid' ? named : 'merfolk';
  if (named) return named === 'dot' && readsAsOwn(text) ? 'merfolk' : named;
  if (OTHER_MARKDOWN.test(text)) return 'markdown';
  // Merfolk's errors would quote the values of YAML of any kind.
  return isYaml && YAML_KEY.test(text) && !hasStatements(text) && !readsAsOwn(text)
    ? 'kubernetes'
    : 'merfolk';
}

/** Whether a message or a page may repeat the lines of a file. Those that Compose reads can have any name. */
export function isQuotable(text: string, path?: string, named = languageOfPath(path)): boolean {
  const language = named && languageOf(text, path, named);
  return holdsFences(language) || (!!language && !hasSecrets(language) && !unreadLanguage(text, path));
}
