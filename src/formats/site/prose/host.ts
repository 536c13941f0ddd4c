/** What a page's prose asks of its site, and tells it. Lines count from 1. */
export interface ProseHost {
  /** What a link should say in the site, or nothing if it leads nowhere. An image or a video `isShown`. */
  mend(written: string, line?: number, isShown?: boolean): string | undefined;
  /** The link for `[text][label]`, where the page does not define the label. */
  resolve(label: string, line: number): string | undefined;
  /** Something that only the source's own generator can expand. `kind` is its syntax in short. */
  setApart(kind: string, line: number): void;
  note(message: string, line?: number): void;
}
