// Slips that would leave something out of the picture unseen. Whether the rest is valid is Compose's to say.
import type { Word } from '../ast';
import type { Deployment } from '../deployments/deployment';
import type { YamlNode } from '../deployments/yaml-node';
import { quote } from '../diagnostic';
import { isSlip } from '../nearest';

type Notes = Deployment['notes'];

/** Those that are read, but for the shortest, which other keys are one letter from. */
const SERVICE_KEYS =
  `image build extends deploy profiles depends_on links volumes_from network_mode networks volumes
  ports environment env_file entrypoint command configs labels container_name hostname`.split(/\s+/);

/** It names only the right word, since a word that is out of place may be a secret. */
export function noteSlip({ text, span }: Word, known: readonly string[], what: string, notes: Notes): void {
  const meant =
    known.includes(text) || text.startsWith('x-') ? undefined : known.find((each) => isSlip(text, each));
  if (meant) notes.report('near-miss', span, `There is no such ${what}`, `Did you mean ${quote(meant)}?`);
}

/** `sections` are the keys at the top of a file. */
export function noteSlipsOfService(name: Word, service: YamlNode, sections: string[], notes: Notes): void {
  for (const { key } of service.entries) noteSlip(key, SERVICE_KEYS, 'key', notes);
  if (sections.includes(name.text) && !SERVICE_KEYS.some((key) => service.get(key)))
    notes.report(
      'near-miss',
      name.span,
      `${quote(name.text)} is read as a service`,
      'To start a section, remove its indent',
    );
}
