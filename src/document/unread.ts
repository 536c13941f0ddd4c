// Languages that are not read, but are taken for ours often enough to be named.
import { isFlowchart, otherMermaidKind } from '../../grammar/dialect';

interface Row {
  name: string;
  file: RegExp;
  fences: readonly string[];
  /** What only its texts have. None looks past a line's end. */
  sign?: RegExp;
}

const ENV_FILE = /(?:^|[\\/])\.env\.[\w.-]+$|\.env$/i;

export const isEnvFile = (path: string): boolean => ENV_FILE.test(path);

const UNREAD: readonly Row[] = [
  {
    name: 'PlantUML',
    file: /\.(?:puml|plantuml|pu|iuml|wsd)$/i,
    fences: ['plantuml', 'puml', 'c4plantuml'],
    sign: /^[ \t\ufeff]*@start[a-z]+\b(?![[({<])/m,
  },
  {
    name: 'Structurizr DSL',
    file: /\.dsl$/i,
    fences: ['structurizr', 'structurizr-dsl'],
    sign: /^[ \t\ufeff]*workspace(?:[ \t][^\n\r{:]*)?\{[ \t]*$/m,
  },
  {
    name: 'D2',
    file: /\.d2$/i,
    fences: ['d2'],
    sign: /^(?:direction: (?:right|left|up|down)[ \t]*$|[\w.]+ <?-> [\w.]+: ["\w]|[\w.]+\.(?:shape|style)[.:]|[ \t]+(?:shape: [a-z_]+[ \t]*$|style\.[a-z-]+: )|[\w.-]+: (?:[\w"][^\n\r{:]*)?\{[ \t]*\r?\n[ \t]*[\w.]+ <?-> )/m,
  },
  { name: 'an env file', file: ENV_FILE, fences: [], sign: /^(?:export )?[A-Z][A-Z\d_]+=(?![=>])/m },
];

export const WHAT_IS_READ =
  'What is read is Merfolk, Mermaid, Graphviz DOT, Docker Compose files and Kubernetes manifests';

/** With its type, as in `A[Service: api]`. */
const MERFOLK_NODE = /^[ \t]*[\w.-]+[[({<~]{1,2}[A-Z]\w+: /m;

export const unreadOfPath = (path = ''): string | undefined =>
  UNREAD.find(({ file }) => file.test(path))?.name;

export const unreadOfFence = (language: string): string | undefined =>
  UNREAD.find(({ fences }) => fences.includes(language))?.name;

/** A guess, which may only explain a text that fails. One with a slip in Merfolk or Mermaid keeps its own errors. */
export function unreadLanguage(text: string, path?: string): string | undefined {
  if (isFlowchart(text)) return undefined;
  const name = unreadOfPath(path) ?? UNREAD.find(({ sign }) => sign?.test(text))?.name;
  return name && !MERFOLK_NODE.test(text) && !otherMermaidKind(text) ? name : undefined;
}
