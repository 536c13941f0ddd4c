import { resolve } from 'node:path';
import { Failure } from '../failure';
import { pathKey } from '../input/inputs';
import { counted } from '../../text/count';
import { tell } from '../output/terminal';

const MOST_LISTED = 12;

/** Which input each output came from, over all the runs of a watch. */
export class Outputs {
  private readonly owners = new Map<string, string>();

  /** Refuses paths that another input has led to; else calls `write`, and says that they were written. */
  claim(paths: readonly string[], owner: string, write: () => void): void {
    for (const path of paths) {
      const other = this.owners.get(pathKey(path)) ?? owner;
      if (other !== owner)
        throw new Failure(`Cannot write ${path}: both ${other} and ${owner} lead to it. Rename one`);
    }
    write();
    for (const path of paths) this.owners.set(pathKey(path), owner);
    for (const path of paths.slice(0, MOST_LISTED)) tell(`Wrote ${path}`);
    if (paths.length > MOST_LISTED) tell(`Wrote ${counted(paths.length - MOST_LISTED, 'more file')}`);
  }

  /** An output is never a reason to build again, and a file that is gone owns none. */
  keepInputs(changed: ReadonlySet<string>): Set<string> {
    for (const [output, owner] of this.owners) if (changed.has(resolve(owner))) this.owners.delete(output);
    return new Set([...changed].filter((path) => !this.owners.has(pathKey(path))));
  }
}
