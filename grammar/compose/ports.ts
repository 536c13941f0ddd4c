import type { Word } from '../ast';
import type { YamlNode } from '../deployments/yaml-node';

export interface Port {
  /** On the host, or in the container where Docker picks the host's. It may be a range. */
  number: string;
  /** In the container. */
  target: string;
  /** Only the host itself can reach it. */
  isLocal: boolean;
  isUdp: boolean;
}

/** `[address:][host:]container[/protocol]`, or the same as a map. `textOf` interpolates. */
export function portOf(written: YamlNode, textOf: (word: Word) => string): Port | undefined {
  const field = (node: YamlNode | undefined): string => (node?.word ? textOf(node.word) : '');
  const [mapping, protocol = field(written.get('protocol'))] = field(written).split('/');
  const pieces = mapping.split(':');
  const target = pieces.pop() || field(written.get('target'));
  const number = (pieces.pop() ?? field(written.get('published'))) || target;
  const address = pieces.join(':') || field(written.get('host_ip'));
  if (!/^[\d$]/.test(number)) return undefined;
  return {
    number,
    target,
    isLocal: /^(?:127\.|\[?::1\]?$)/.test(address),
    isUdp: protocol.toLowerCase() === 'udp',
  };
}

export const describePort = ({ number, isLocal, isUdp }: Port): string =>
  `${isLocal ? 'localhost:' : ''}${number}${isUdp ? '/udp' : ''}`;

/** A longer label pushes the picture apart. */
const MOST_IN_LABEL = 3;

/** Where the host's port is a variable, the container's stands in. */
export function labelOfPorts(ports: readonly Port[]): string | undefined {
  const known = ports.flatMap(
    ({ number, target }) => [number, target].find((each) => /^[\d-]+$/.test(each)) ?? [],
  );
  const numbers = [...new Set(known)];
  if (numbers.length === 0) return undefined;
  const shown = numbers.length > MOST_IN_LABEL ? [...numbers.slice(0, MOST_IN_LABEL - 1), '…'] : numbers;
  return (ports.every(({ isLocal }) => isLocal) ? 'localhost:' : '') + shown.join(', ');
}
