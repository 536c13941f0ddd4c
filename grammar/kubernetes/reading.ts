import { Deployment } from '../deployments/deployment';
import { diagnose, type Span } from '../diagnostic';
import { DiagramError } from '../limits';

/** Files, ConfigMaps and labels are shared, so a short text can ask for endless work. This much takes seconds. */
const MOST_STEPS = 5_000_000;
/** Searching this much text takes about as long as any other step. */
export const CHARACTERS_PER_STEP = 16;
/** As many as a note can list and still be read. */
const MOST_LISTED = 8;

export const listed = (items: readonly string[], most = MOST_LISTED): string =>
  items.slice(0, most).join(', ') + (items.length > most ? ` and ${items.length - most} more` : '');

/** What `known` holds for `key`, after `make` has given it if there was none. */
export function kept<Key, Value>(known: Map<Key, Value>, key: Key, make: () => NoInfer<Value>): Value {
  if (!known.has(key)) known.set(key, make());
  return known.get(key)!;
}

/** The diagram of manifests while it is being read. All that is left out for one reason shares one note. */
export class Reading extends Deployment {
  private steps = 0;
  private readonly remarks = new Map<string, { span: Span; hint?: string; items: Set<string> }>();

  spend(steps: number, span: Span): void {
    if ((this.steps += steps) <= MOST_STEPS) return;
    const message = `These manifests use each other's files, values or labels more than ${MOST_STEPS.toLocaleString('en')} times`;
    throw new DiagramError([diagnose('limit', span, message, 'Draw fewer of them at once')]);
  }

  /** `item` is a kind, a name or a key, and never a value. */
  remark(reason: string, item: string, span: Span, hint?: string): void {
    kept(this.remarks, reason, () => ({ span, hint, items: new Set<string>() })).items.add(item);
  }

  /** `Service web (shop.yaml:12)` */
  cite(what: string, span: Pick<Span, 'file' | 'line'>): string {
    return `${what.slice(0, 100).toWellFormed()} (${this.placeOf(span)})`;
  }

  override finish(): ReturnType<Deployment['finish']> {
    for (const [reason, { span, hint, items }] of this.remarks)
      this.notes.report('skipped', span, `${reason}: ${listed([...items])}`, hint);
    return super.finish();
  }
}
