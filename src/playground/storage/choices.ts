import { notify } from '../dom';

const PREFIX = 'merfolk-playground/choice/';

export type ChoiceName = 'layout' | 'look' | 'theme' | 'file';

/** For each choice that the server has a say in, a word that changes when it says something new. */
export type Given = Partial<Record<ChoiceName, string>>;

interface Stored {
  value?: string;
  /** What was given when the choice was made. */
  given?: string;
}

/** What the reader last chose: in this tab if they did, or else in any. */
export class Choices {
  private readonly given: Given;
  private hasWarned = false;

  constructor(given: Given) {
    this.given = given;
  }

  /** Nothing, if the server has been told otherwise since. */
  get(name: ChoiceName): string | undefined {
    try {
      const stands = ({ given }: Stored): boolean => !this.given[name] || this.given[name] === given;
      return [sessionStorage, localStorage]
        .flatMap((storage) => (JSON.parse(storage.getItem(PREFIX + name) ?? 'null') as Stored | null) ?? [])
        .find(stands)?.value;
    } catch {
      return undefined;
    }
  }

  set(name: ChoiceName, value: string | undefined): void {
    const json = JSON.stringify({ value, given: this.given[name] } satisfies Stored);
    try {
      for (const storage of [sessionStorage, localStorage]) storage.setItem(PREFIX + name, json);
    } catch {
      // Opening a file is no request to remember anything.
      if (name === 'file' || this.hasWarned) return;
      this.hasWarned = true;
      notify(`The browser's storage is full or refused, so this ${name} may not be remembered`);
    }
  }
}
