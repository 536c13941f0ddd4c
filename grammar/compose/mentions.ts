// The addresses that a service is given: in its variables, its command and its configs.
import { addressesIn, addressesInCommand, type Address } from '../deployments/addresses';
import type { Reason } from '../deployments/deployment';
import type { YamlNode } from '../deployments/yaml-node';
import type { ComposeFiles } from './files';
import type { Project, Service } from './project';

export interface Mention extends Reason {
  address: Address;
  /** The name of the `env_file` that it stands in. */
  envFile?: string;
}

/** What stands before `=` in any other form may be a piece of a value. */
const VARIABLE_NAME = /^[\w.-]{1,200}$/;

export function mentionsOf(service: Service, { configs }: Project, files: ComposeFiles): Mention[] {
  const { settings, variables, baseOf } = service;
  const mentions: Mention[] = [];
  const search = (value: string, name: string, reason: Omit<Mention, 'address'>): void => {
    for (const address of addressesIn(value, name)) mentions.push({ ...reason, address });
  };
  const searchVariables = (section: YamlNode | undefined, fallback: string): void => {
    for (const { key, value } of section?.entries ?? []) {
      // A name alone takes its value from .env.
      const text = files.secret({ text: value.text ?? `\${${key.text}}`, span: key.span }, variables);
      search(text, key.text, { span: key.span, foundIn: VARIABLE_NAME.test(key.text) ? key.text : fallback });
    }
  };

  searchVariables(settings.get('environment'), 'environment');
  for (const foundIn of ['entrypoint', 'command']) {
    const words = (settings.get(foundIn)?.words ?? []).map((word) => ({
      ...word,
      text: files.secret(word, variables),
    }));
    for (const address of addressesInCommand(words)) mentions.push({ address, span: address.span, foundIn });
  }
  // The last file wins, and `environment` wins over all.
  const seen = new Set(settings.get('environment')?.entries.map(({ key }) => key.text));
  for (const entry of settings.get('env_file')?.items.toReversed() ?? []) {
    const path = (entry.get('path') ?? entry).word;
    const form = {
      isRequired: entry.get('required')?.text !== 'false',
      isRaw: entry.get('format')?.text === 'raw',
    };
    const file = path && files.envFile(path, baseOf(path.span), variables, form);
    if (!file) continue;
    for (const [name, { text, line }] of file.values) {
      const foundAt = { file: file.name, line };
      if (!seen.has(name))
        search(text, name, { span: path.span, foundAt, foundIn: name, envFile: file.name });
      seen.add(name);
    }
  }
  searchVariables(settings.get('build', 'args'), 'args');
  for (const word of settings.get('dns')?.words ?? [])
    search(files.secret(word, variables), 'dns', { span: word.span, foundIn: 'dns' });
  for (const config of settings.get('configs')?.items ?? []) {
    const content = configs.get((config.get('source') ?? config).text ?? '')?.value.get('content')?.word;
    if (content) search(files.secret(content, variables), '', { span: content.span, foundIn: 'configs' });
  }
  return mentions;
}
