// The things that a node can look like when it stands on the ground, and the words that say so.

/** For each, the words that mean it besides its own name. */
const WORDS = {
  database: 'db disk datastore sql rds postgresql postgres mysql mongodb dynamodb',
  cache: 'redis memcached',
  queue: 'topic broker bus stream kafka rabbitmq sqs',
  bucket: 'storage volume s3',
  server: 'host machine vm ec2',
  container: 'pod docker',
  function: 'lambda serverless',
  gateway: 'proxy ingress balancer loadbalancer',
  firewall: 'waf',
  browser: 'website web desktop laptop monitor',
  phone: 'mobile smartphone cellphone',
  device: 'sensor router iot',
  person: 'user users actor customer',
  cloud: 'external internet saas',
  document: 'doc file',
} as const;

export type ObjectName = keyof typeof WORDS;

export const OBJECT_NAMES = Object.keys(WORDS) as ObjectName[];

const OBJECTS = new Map(
  OBJECT_NAMES.flatMap((name) => [name, ...WORDS[name].split(' ')].map((word) => [word, name] as const)),
);

/** The object that a type word or a shape's name means, in any letter case. */
export const objectOfWord = (word: unknown): ObjectName | undefined =>
  typeof word === 'string' ? OBJECTS.get(word.toLowerCase()) : undefined;

/** By the last word of an icon's name that means one: `logos:aws-api-gateway` is a gateway. */
export const objectOfIcon = (icon: unknown): ObjectName | undefined =>
  typeof icon === 'string'
    ? icon
        .slice(icon.indexOf(':') + 1)
        .split('-')
        .map(objectOfWord)
        .findLast(Boolean)
    : undefined;
