// The hosts that a value names. A value may be a secret, so an address may only be looked up, and never shown.
import type { Word } from '../ast';
import type { Span } from '../diagnostic';

export interface Address {
  /** In lower case. */
  host: string;
  port?: number;
  /** It has a scheme, a port or a cluster's suffix. Any other is a bare word, where a host is likely. */
  isCertain: boolean;
  /** Its offset in the value. */
  at: number;
}

// Every repeat is bounded or starts only at a word's edge, so a long value takes linear time.
const HOST = String.raw`[a-z\d_][\w.-]{0,252}`;
const EDGE = String.raw`(?<![\w.$%{-])`;
const URL =
  /(?<![\w+.-])([\w+.-]{0,40}):\/\/((?:(?![,;|=(](?:[\w.-]{1,80}=)?[\w+.-]{1,40}:\/\/)[^\s"'`<>\\])*)/g;
const NO_HOST_SCHEME = /^(?:file|unix|sqlite\d?|s3a?|gs|classpath)$/i;
const WHOLE_HOST = new RegExp(String.raw`^(${HOST})(?::(\d{1,5}|\$.*|)|#\d+)?[)\]}]*$`, 'i');
const WITH_PORT = new RegExp(
  String.raw`${EDGE}(${HOST}):(?:(\d{2,5})(?![\w@-]|\.\w)|\$[({]?\w{0,60}PORT)`,
  'gi',
);
const IN_DSN = new RegExp(String.raw`(?:@tcp[46]?\(|:@(?:\/\/)?)(${HOST})(?=[)/])`, 'gi');
const IN_CLUSTER = new RegExp(String.raw`${EDGE}(${HOST}\.svc(?:\.cluster\.local)?)(?![\w-]|\.\w)`, 'gi');
/** `Host=db`, `"host": "db"`, `--host db` and `nslookup db`. It looks ahead, as a value may be the next key. */
const KEYED =
  /(?<![\w.-])([\w.-]{1,80})(?=(["']?[ \t]{0,9}[=:][ \t]{0,9}[["']{0,2}(?:tcp:)?|[ \t]{1,9}["']?)([\w.,-]{1,999})(?![\w.,@$-]|:[^\d\s]))/g;
/** `nc -z db 5432` and `--replicaof db 6379` */
const THEN_PORT = new RegExp(
  String.raw`(?:\bnc(?: +-\w+(?: \d+)?){0,5}|replicaof|slaveof|telnet|monitor \S{1,80}) +(${HOST}) +(\d{2,5})\b`,
  'gi',
);

const HOST_WORD = /(?:host(?:name)?s?|addr(?:ess(?:es)?|s)?|endpoints?|fqdn|seeds)\d*(?: |$)/;
const LAST_HOST_WORD =
  /(?:servers?|ur[il]s?|brokers?|\b(?:nodes|peers|members|upstreams?|master|primary|leader|targets?|service|svc|connect|quorum|dns|ip|proxy|source|points|join))(?: \d+)?$/;
/** These name the service itself, who may call it, or something else about a host. */
const NO_HOST_WORD =
  /\b(?:allow(?:ed)?|trusted|virtual|vhost|letsencrypt|bind|listen|advertised?|no proxy|dd service|ghost$)\b|\b(?:user(?:name)?|pass(?:word)?|database|db|(?<!host )name|port|type|method|mode|scheme|protocol|path|prefix|key)$/;
const HOST_COMMAND = /^(?:-h|nslookup|ping|dig|curl|wget|server|wait-for(?:-it)?(?:\.sh)?)$/;
/** `mysql -hdb` */
const JOINED_FLAG = new RegExp(String.raw`(?<!\S)-h(${HOST})(?!\S)`, 'g');
/** These list who may call, in the form of URLs. */
const CALLERS = /\bcors\b|\b(?:allow(?:ed)?|trusted) origins?\b/;
/** `redis:7000` in one of these is no address. */
const NEVER_ADDRESS = /\b(?:image|tag|version|password|passwd)$/;

const wordsOf = (name: string): string =>
  name
    .replace(/(?<=[a-z])(?=[A-Z])/g, ' ')
    .toLowerCase()
    .replace(/[^a-z\d]+/g, ' ')
    .trim();

function suggestsHost(name: string): boolean {
  const words = wordsOf(name);
  return (HOST_WORD.test(words) || LAST_HOST_WORD.test(words)) && !NO_HOST_WORD.test(words);
}

/** Below 80, nearly every number is a version, as in `postgres:17`. */
const isPort = (port: number): boolean => (port >= 80 && port < 2 ** 16) || [21, 22, 25, 53].includes(port);

/** What stands between a URL's user and its path. A password may hold any sign. */
function hostsOfUrl(rest: string): string[] {
  const [authority] = rest.split(/[/?#]/, 1);
  const isCutShort = !authority.includes('@') && /:(?!\d*(?:[,;&|)\]}]|$)|\$)/.test(authority);
  const user = (isCutShort ? rest : authority).lastIndexOf('@');
  return rest
    .slice(user + 1)
    .split(/[/?#;&|]/, 1)[0]
    .split(',');
}

/** In the order of the value, each host and port once. `name` is that of its variable or key, if it has one. */
export function addressesIn(value: string, name = ''): Address[] {
  if (CALLERS.test(wordsOf(name))) return [];
  const found = new Map<string, Address>();
  const add = (written: string, port: string | undefined, isCertain: boolean, at: number): void => {
    const host = written.toLowerCase().replace(/\.$/, '');
    const key = `${host}:${Number(port) || ''}`;
    if (/^\d+$/.test(host) || found.has(key) || (!isCertain && hosts.has(host))) return;
    hosts.add(host);
    found.set(key, { host, port: Number(port) || undefined, isCertain, at });
  };
  const hosts = new Set<string>();
  const addList = (pieces: string[], isCertain: boolean, at: number): void => {
    for (const piece of pieces) {
      const [, host, port] = WHOLE_HOST.exec(piece) ?? [];
      if (host) add(host, port, isCertain, at);
    }
  };

  // A URL's user and path are blanked, so that only its options are searched further.
  const rest = value.replace(URL, (url, scheme: string, tail: string, at: number) => {
    const isResolver = /^(?:dns|xds|kubernetes)$/.test(scheme);
    if (!NO_HOST_SCHEME.test(scheme))
      addList(hostsOfUrl(isResolver ? tail.replace(/^\//, '') : tail), true, at);
    return (/[?;][^@]*$/.exec(url.slice(-999))?.[0] ?? '').padStart(url.length);
  });
  if (!NEVER_ADDRESS.test(wordsOf(name)))
    for (const { 1: host, 2: port, index } of rest.matchAll(WITH_PORT))
      if (!port || isPort(Number(port))) add(host, port, true, index);
  for (const pattern of [IN_DSN, THEN_PORT, IN_CLUSTER])
    for (const { 1: host, 2: port, index } of rest.matchAll(pattern))
      if (port || !hosts.has(host.toLowerCase())) add(host, port, true, index);
  for (const { 1: key, 2: between, 3: list, index } of rest.matchAll(KEYED)) {
    const isAssigned = /[=:]/.test(between) || key.startsWith('--');
    if (isAssigned ? suggestsHost(key) : HOST_COMMAND.test(key)) addList(list.split(','), false, index);
  }
  for (const { 1: host, index } of rest.matchAll(JOINED_FLAG)) add(host, undefined, false, index);
  if (suggestsHost(name) && !rest.includes('='))
    addList(
      rest.split(/[\s,;"'[\]]+/).map((piece) => piece.split('/', 1)[0]),
      false,
      0,
    );
  return [...found.values()].sort((a, b) => a.at - b.at);
}

/** For a command line as a list, where a flag and its value may be two items. Each has the span of its item. */
export function addressesInCommand(words: readonly Word[]): (Address & { span: Span })[] {
  let [item, end] = [-1, 0];
  return addressesIn(words.map(({ text }) => text).join(' ')).map((address) => {
    while (address.at >= end) end += words[++item].text.length + 1;
    return { ...address, span: words[item].span };
  });
}
