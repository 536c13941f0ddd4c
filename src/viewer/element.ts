// The element loads a graph, and explorer.ts joins its picture (stage/), its controls (ui/) and the reader's
// `Choices`. director.ts moves the camera for the reader, steering.ts limits the reader's own moves, and wayfinder.ts
// follows addresses. When a closed container is opened, the script of pages/opener.ts places the graph again;
// stage/layers.ts then blends the old picture into the new, while glide/ moves each towards the other.
import type { Camera } from '../../layouts/types';
import { copy } from '../geometry/vector';
import { parseDetail } from '../model/detail';
import { versionOf } from '../model/diff/versions';
import type { Graph } from '../model/graph';
import { messageOf } from '../model/message-of';
import type { CompactGraph } from '../model/types';
import { buildScene } from '../scene/build-scene';
import type { Scene } from '../scene/types';
import { copyAddress, readAddress, type LinksOf } from './address';
import { Explorer, type ExplorerHost } from './explorer';
import { Frame } from './frame';
import { inputInMarkup, loadGraph, type Compiler, type Input } from './input';
import { applyTheme, themeFor, watchTheme } from './page-theme';
import { placedFor } from './placed-for';
import { claimRenderer, releaseRenderer } from './stage/renderer';
import { EASE } from './stage/stage';
import { StateAttribute } from './state-attribute';
import { Wayfinder } from './wayfinder';

const INPUT_ATTRIBUTES = ['src', 'graph', 'source'];
const MOST_ERRORS = 5;

// On a server there is no HTMLElement, and the class is never used.
const Base = globalThis.HTMLElement ?? (Object as unknown as typeof HTMLElement);

function errorsOf({ diagnostics }: Graph): string {
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  const lines = errors
    .slice(0, MOST_ERRORS)
    .map(
      ({ file, line, message, hint }) =>
        `Line ${line}${file ? ` of ${file}` : ''}: ${message}${hint ? ` (${hint})` : ''}`,
    );
  return lines
    .concat(errors.length > MOST_ERRORS ? `and ${errors.length - MOST_ERRORS} more` : [])
    .join('\n');
}

/** `<merfolk-diagram>`: see docs/viewer.md. */
export class MerfolkDiagramElement extends Base {
  static readonly observedAttributes = [
    ...INPUT_ATTRIBUTES,
    'diagram',
    'detail',
    'theme',
    'height',
    'flow',
    'node',
  ];
  /** @internal */
  static compiler?: Compiler;

  /** @internal A page whose address does not lead to its diagram copies a link of its own. */
  copyLink: ExplorerHost['copyLink'] = (address) => copyAddress(address).then(() => true);

  readonly #frame = new Frame(this);
  readonly #state = new StateAttribute(this);
  /** From a property. It wins over the markup until an attribute gives another. */
  #given?: Input;
  #shown?: { scene: Scene; graph: Graph };
  #wayfinder = this.#newWayfinder();
  #explorer?: Explorer;
  #camera?: Camera;
  #linksOf?: LinksOf;
  #life?: AbortController;
  #loading?: AbortController;
  #isVisible = false;
  #isStale = true;
  #hasFailed = false;

  /** A Graph, its JSON, or that as text. Setting it again keeps the camera and the reader's choices. */
  get graph(): Graph | CompactGraph | string | undefined {
    return this.#given?.kind === 'graph' ? (this.#given.value as Graph) : undefined;
  }

  set graph(value: Graph | CompactGraph | string | null | undefined) {
    this.#given = value === undefined || value === null ? undefined : { kind: 'graph', value };
    this.#reload();
  }

  /** Merfolk text. */
  get source(): string | undefined {
    return this.#given?.kind === 'source' ? this.#given.value : undefined;
  }

  set source(value: string | null | undefined) {
    this.#given = typeof value === 'string' ? { kind: 'source', value } : undefined;
    this.#reload();
  }

  /** Where the camera is, once the diagram is drawn. */
  get camera(): Camera | undefined {
    const view = this.#explorer?.stage.view;
    return view ? { position: copy(view.position), target: copy(view.target) } : this.#camera;
  }

  set camera(camera: Camera | undefined) {
    const stage = this.#explorer?.stage;
    this.#camera = stage ? undefined : camera;
    if (camera)
      stage?.jumpTo({ ...stage.view, position: copy(camera.position), target: copy(camera.target) });
  }

  /** Gives the other diagrams that show a node, for its panel. Set it again when its answers change. */
  get linksOf(): LinksOf | undefined {
    return this.#linksOf;
  }

  set linksOf(value: LinksOf | null | undefined) {
    this.#linksOf = value ?? undefined;
    this.#explorer?.refreshControls();
  }

  /** Goes back to the first view, with nothing picked, closed or hidden. */
  reset(): void {
    this.#explorer?.reset();
  }

  connectedCallback(): void {
    const { signal } = (this.#life = new AbortController());
    this.#adoptEarlyProperties();
    this.#state.set('waiting');
    const sight = new IntersectionObserver(
      (entries) => this.#see(entries[entries.length - 1].isIntersecting),
      { rootMargin: '200px' },
    );
    const children = new MutationObserver(() => this.#given ?? this.#reload());
    sight.observe(this);
    children.observe(this, { childList: true, characterData: true, subtree: true });
    signal.addEventListener('abort', () => [sight, children].forEach((observer) => observer.disconnect()), {
      once: true,
    });
    addEventListener(
      'hashchange',
      () => (this.#explorer ? this.#wayfinder.followAddress() : void this.#load()),
      { signal },
    );
    watchTheme(this, () => this.#retheme(), signal);
    this.#retheme();
    this.#reload();
  }

  disconnectedCallback(): void {
    this.#life?.abort();
    this.#loading?.abort();
    this.#life = undefined;
    this.#isVisible = false;
    this.#clear();
  }

  attributeChangedCallback(name: string, before: string | null, value: string | null): void {
    if (before === value) return;
    if (name === 'height') this.#frame.setHeight(value);
    else if (name === 'theme') this.#retheme();
    else if (name === 'flow' || name === 'node') this.#wayfinder.pick({ [name]: value ?? undefined });
    else {
      if (INPUT_ATTRIBUTES.includes(name) && this.#life) this.#given = undefined;
      this.#reload();
    }
  }

  /** A property that was set before the element was defined hides the accessor. */
  #adoptEarlyProperties(): void {
    for (const name of ['graph', 'source', 'camera', 'linksOf']) {
      const early = Object.getOwnPropertyDescriptor(this, name);
      if (early && Reflect.deleteProperty(this, name)) Reflect.set(this, name, early.value);
    }
  }

  #see(isVisible: boolean): void {
    this.#isVisible = isVisible;
    this.#explorer?.stage.setVisible(isVisible);
    void this.#load();
  }

  #reload(): void {
    this.#isStale = true;
    queueMicrotask(() => void this.#load());
  }

  async #load(): Promise<void> {
    if (!this.#life || !this.#isStale || !(this.#isVisible || this.#shown || readAddress(this))) return;
    const input = this.#given ?? inputInMarkup(this);
    // A child script that the parser has not finished is half a graph.
    if (document.readyState === 'loading' && !this.#given && !this.nextSibling)
      return document.addEventListener('DOMContentLoaded', () => void this.#load(), {
        signal: this.#life.signal,
      });
    this.#isStale = false;
    this.#loading?.abort();
    const { signal } = (this.#loading = new AbortController());
    if (!input) return this.#clear();
    try {
      const { compiler } = MerfolkDiagramElement;
      const graph = await loadGraph(input, {
        diagram: this.getAttribute('diagram') ?? '1',
        compiler,
        signal,
        onProgress: (share) => signal.aborted || this.#frame.showProgress(share),
      });
      const placed = await placedFor(graph, this.#detail());
      if (signal.aborted) return;
      this.#frame.report(input.kind === 'graph' ? '' : errorsOf(graph));
      this.#show(this.#wayfinder.graphOf(placed));
    } catch (error) {
      if (signal.aborted) return;
      this.#frame.report(messageOf(error));
      this.#state.set('error');
      this.#hasFailed = true;
    } finally {
      if (!signal.aborted) {
        this.#loading = undefined;
        this.#frame.showProgress(1);
      }
    }
  }

  #show(graph: Graph): void {
    const wayfinder = this.#wayfinder;
    const scene = buildScene(graph, { theme: themeFor(this, graph.visual), detail: this.#detail() });
    this.#shown = { scene, graph };
    this.#hasFailed = false;
    applyTheme(this.#frame.element, scene.theme);
    this.#frame.describe(scene);
    const flow = scene.flows[scene.flow ?? -1]?.name;
    if (this.#explorer) {
      const isNew = flow !== undefined && flow !== this.#explorer.choices.graph.visual.flow;
      this.#explorer.setScene(graph, scene, 'glide');
      return isNew ? wayfinder.pick({ flow }) : undefined;
    }
    this.#frame.fit(scene);
    if (!claimRenderer(this)) return this.#state.set('fallback');
    const host: ExplorerHost = {
      drawn: ({ done, broken }) => {
        wayfinder.seen();
        if (!this.#loading) this.#frame.showProgress(done);
        if (done < 1 || this.#hasFailed) return;
        if (broken > 0) this.#frame.report('A texture of a model is damaged, and is left out');
        this.#state.set('ready');
      },
      picked: () => wayfinder.announce(),
      showVersion: (version) => this.#show(versionOf(this.#shown!.graph, version)),
      seek: (node) => wayfinder.pick({ node }),
      reopen: (ids, isOpen, then) => void wayfinder.reopen(ids, isOpen, then),
      address: () => wayfinder.address,
      copyLink: (address) => this.copyLink(address),
      linksOf: (node) => this.#linksOf?.(node) ?? [],
      toggleFullScreen: () =>
        void (this.matches(':fullscreen')
          ? document.exitFullscreen()
          : document.fullscreenEnabled && this.requestFullscreen()),
    };
    this.#explorer = new Explorer(graph, scene, host, this.#frame.element);
    this.#explorer.stage.setVisible(this.#isVisible);
    wayfinder.start(this.#explorer);
    this.#explorer.stage.moveTo(this.#explorer.stage.view, EASE.none);
    this.camera = this.#camera;
  }

  #newWayfinder(): Wayfinder {
    return new Wayfinder(this, this.#frame, (graph) => this.#show(graph));
  }

  #detail(): Scene['detail'] {
    const text = this.getAttribute('detail');
    const detail = text === null ? undefined : parseDetail(text);
    if (text !== null && detail === undefined)
      throw new Error(`The detail attribute must be a number of levels or "all", not "${text}"`);
    return detail;
  }

  #clear(): void {
    this.#explorer?.dispose();
    releaseRenderer(this);
    this.#explorer = this.#shown = undefined;
    this.#wayfinder.stop();
    this.#wayfinder = this.#newWayfinder();
    this.#frame.describe(undefined);
    this.#frame.report('');
    this.#frame.showProgress(1);
    this.#state.set('waiting');
  }

  #retheme(): void {
    if (!this.#life) return;
    const theme = themeFor(this, this.#shown?.graph.visual);
    applyTheme(this.#frame.element, theme);
    if (!this.#shown || JSON.stringify(theme) === JSON.stringify(this.#shown.scene.theme)) return;
    this.#shown.scene = buildScene(this.#shown.graph, { theme, detail: this.#shown.scene.detail });
    this.#explorer?.setScene(this.#shown.graph, this.#shown.scene, 'cut');
  }
}
