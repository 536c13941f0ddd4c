import { expect, it } from 'vitest';
import { addressesIn, addressesInCommand } from '../../../grammar/deployments/addresses';

const hosts = (line) => {
  const [, name, value] = /^(\w*)=([^]*)/.exec(line);
  return addressesIn(value, name).map(({ host }) => host);
};

it.each([
  ['X=postgres://user:p@ss@db:5432/shop?sslmode=off', 'db'],
  ['X=postgres://redis:a/b#c@db/shop', 'db'],
  ['X=redis://:1234@cache', 'cache'],
  ['X=postgres://${USER}:${PASSWORD}@db:${PORT}/${NAME}', 'db'],
  ['X=http://API/users/a@b', 'api'],
  ['X=mongodb://u:p@m1:27017,m2,m3:27017/db?replicaSet=rs', 'm1 m2 m3'],
  ['X=PLAINTEXT://kafka:9092,OUT_SIDE://other:29092', 'kafka other'],
  ['X=["http://es1:9200","http://es2:9200"]', 'es1 es2'],
  ['X=a=http://etcd1:2380,b=http://etcd2:2380', 'etcd1 etcd2'],
  ['X=jdbc:sqlserver://db;databaseName=shop', 'db'],
  ['X=jdbc:oracle:thin:@db:1521/xe', 'db'],
  ['X=postgresql:///shop?host=db', 'db'],
  ['X=dns:///cart:7070', 'cart'],
  ['X=Server=db,1433;Database=web;User Id=sa', 'db'],
  ['X=Data Source=tcp:db;Initial Catalog=web', 'db'],
  ['X=host=db user=postgres dbname=web', 'db'],
  ['X=root:1234@tcp(db:3306)/shop', 'db'],
  ['X=root:pw@tcp(db)/shop', 'db'],
  ['X=1@k1:9093,2@k2:9093', 'k1 k2'],
  ['X=cache:6379,password=web', 'cache'],
  ['X=db:$(DB_PORT)', 'db'],
  ['X=db.shop.svc.cluster.local', 'db.shop.svc.cluster.local'],
  ['=serve --store=db:5432 --redis-host cache --name web', 'db cache'],
  ['=until pg_isready -h db -U postgres; do nc -z -w 2 mq 5672; done', 'db mq'],
  ['=upstream a { server web1; server web2:80; }', 'web1 web2'],
  ['={"db": {"host": "pg", "user": "web"}}', 'pg'],
  ['=mysql -hdb -proot', 'db'],
  ['ORIGIN_URL=http://web', 'web'],
  ['DB_HOST=db', 'db'],
  ['PGHOST=db', 'db'],
  ['DB_HOST_NAME=db', 'db'],
  ['ME_CONFIG_MONGODB_SERVER=mongo', 'mongo'],
  ['CASSANDRA_SEEDS=c1, c2', 'c1 c2'],
  ['PIHOLE_DNS_=172.20.0.2#5054;1.1.1.1', '172.20.0.2 1.1.1.1'],
])('finds the hosts of %s', (line, expected) => {
  expect(hosts(line).join(' ')).toBe(expected);
});

it.each([
  'POSTGRES_USER=postgres',
  'CORS_ORIGIN=http://web:3000',
  'CSRF_TRUSTED_ORIGINS=http://web',
  'MYSQL_DATABASE=wordpress',
  'DB_CONNECTION=mysql',
  'POSTGRES_HOST_AUTH_METHOD=trust',
  'ALLOWED_HOSTS=web,proxy',
  'VIRTUAL_HOST=web',
  'SERVER_NAME=web',
  'GHOST=web',
  'OTEL_SERVICE_NAME=web',
  'X=postgres:17',
  'WORKER_IMAGE=python:311',
  'X=elastic:${PASSWORD}',
  'X=s3://backups/db',
  'X=/var/lib/redis',
  'X=admin@web',
  '=celery -A web worker --hostname=worker@%h',
])('finds none in %s', (line) => {
  expect(hosts(line)).toEqual([]);
});

it('says which are certain, and their ports', () => {
  expect([...addressesIn('http://a:81'), ...addressesIn('b', 'HOST')]).toMatchObject([
    { host: 'a', port: 81, isCertain: true },
    { host: 'b', port: undefined, isCertain: false },
  ]);
});

it('gives an address in a command the place of its item', () => {
  const words = ['run', '--host', 'db', 'mq:5672'].map((text, line) => ({ text, span: { line } }));
  expect(addressesInCommand(words).map(({ host, span }) => [host, span.line])).toEqual([
    ['db', 1],
    ['mq', 3],
  ]);
});

it.each(['a', 'a.', 'a:', '://', 'a=', 'a://,', '?', ' ', 'nc -a ', '1'])(
  'gets through a long run of %j',
  (piece) => {
    expect(addressesIn(`${piece.repeat(100_000)} db:5432`).at(-1).host).toBe('db');
  },
);
