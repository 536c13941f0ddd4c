// Runs after the MDX loader, since a remark plugin cannot tell webpack which files went into a page.
import { existsSync } from 'node:fs';

interface LoaderContext {
  resourcePath: string;
  getOptions(): { filesOf: (page: string) => string[] };
  addDependency(file: string): void;
  addMissingDependency(file: string): void;
  callback(error: null, code: string, map: unknown): void;
}

export default function addDependencies(this: LoaderContext, code: string, map: unknown): void {
  for (const file of this.getOptions().filesOf(this.resourcePath)) {
    if (existsSync(file)) this.addDependency(file);
    else this.addMissingDependency(file);
  }
  this.callback(null, code, map);
}
