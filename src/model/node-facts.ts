import type { Metadata } from './types';

/** What a search knows of a node. */
export interface NodeFacts {
  id: string;
  name: string;
  tags?: string[];
  technology?: string;
  description?: string;
  /** A class's members, or an entity's attributes. */
  rows?: string[];
  /** Its id is neither searched nor shown. */
  hasMadeUpId?: boolean;
}

const wordsOf = (value: unknown): string[] =>
  [value]
    .flat()
    .flatMap((each) => (typeof each === 'object' || each === undefined ? [] : `${each as string}` || []));

/** Without what it lacks, so that an index of many nodes stays small. */
export function factsOf(
  { id, name, description }: Pick<NodeFacts, 'id' | 'name' | 'description'>,
  properties: Metadata,
): NodeFacts {
  const tags = wordsOf(properties.tags);
  return {
    id,
    name,
    tags: tags.length > 0 ? tags : undefined,
    technology: wordsOf(properties.technology).join(', ') || undefined,
    description: description || undefined,
  };
}
