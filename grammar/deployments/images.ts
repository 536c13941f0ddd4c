// What a container is, going by the name of its image.
import type { NodeDeclaration } from '../ast';

export type Role = Pick<NodeDeclaration, 'type' | 'typeWord' | 'object'>;

/** As Merfolk reads `((Container: name))` and `[[Database: name]]`. */
export const ROLES = {
  container: { type: 'service', typeWord: 'Container' },
  database: { type: 'store', object: 'database' },
  cache: { type: 'store', object: 'cache' },
  queue: { type: 'service', typeWord: 'Queue' },
  gateway: { type: 'service', typeWord: 'Gateway' },
  browser: { type: 'service', typeWord: 'Web' },
  storage: { type: 'store', typeWord: 'Storage' },
  volume: { type: 'store', typeWord: 'Volume' },
  outside: { type: 'service', typeWord: 'Internet' },
  terrace: { type: 'boundary' },
} as const satisfies Record<string, Role>;

/** `name` has the logo of that name, `name=logo` another, and `name=` none. */
const PRODUCTS: Partial<Record<keyof typeof ROLES, string>> = {
  database: `postgresql postgres=postgresql postgis=postgresql pgvector=postgresql pgvecto=postgresql spilo=postgresql
    citus=postgresql patroni=postgresql timescaledb=timescale mysql percona=mysql mariadb mongodb mongo=mongodb
    mssql=sqlserver sqlserver azure-sql-edge=azure-sql oracle-xe=oracle oracle-free=oracle oracle-database=oracle
    cassandra scylla=scylladb scylladb cockroach=cockroachdb cockroachdb clickhouse couchbase couchdb neo4j influxdb
    elasticsearch opensearch solr meilisearch etcd hbase milvus qdrant dynamodb=aws-dynamodb cosmosdb prometheus loki
    arangodb= rethinkdb= surrealdb= questdb= tidb= yugabyte= ferretdb= dgraph= weaviate= chroma= typesense= db2=
    firebird= eventstore= victoria-metrics= tempo= mimir= druid=`,
  cache: 'redis valkey memcached keydb= dragonfly= hazelcast= varnish=',
  queue: `kafka cp-server=kafka rabbitmq nats pulsar mosquitto=mqtt emqx=mqtt hivemq=mqtt vernemq=mqtt redpanda= activemq= artemis=
    rocketmq= nsq= beanstalkd= elasticmq=`,
  gateway: `nginx openresty=nginx swag=nginx traefik haproxy caddy envoy kong httpd=apache proxyv2=istio
    cloudflared=cloudflare pgbouncer=postgresql pgpool=postgresql proxysql=mysql apisix= krakend= tyk= squid= ngrok=
    oauth2-proxy=oauth`,
  storage: 'minio ceph azurite=azure fake-gcs-server=gcs seaweedfs= registry=docker',
  browser: `grafana kibana opensearch-dashboards=opensearch wordpress drupal metabase swagger-ui=swagger jupyter
    jupyterhub=jupyter jupyterlab=jupyter notebook=jupyter pgadmin=postgresql phpmyadmin=mysql adminer= nextcloud=
    kafdrop=kafka akhq=kafka redisinsight=redis superset= ghost= portainer=docker`,
  container: `node=nodejs nodejs python golang=go java openjdk=java temurin=java amazoncorretto=java php ruby rust perl
    elixir erlang haskell swift dart julia deno bun dotnet aspnet=dotnet maven gradle tomcat django flask fastapi rails
    laravel spring react angular vue nextjs celery airflow airbyte spark flink hadoop trino dbt mlflow ollama pytorch
    tensorflow temporal temporalio=temporal logstash filebeat=elasticsearch metricbeat=elasticsearch fluentd
    fluent-bit=fluentd promtail=loki alertmanager=prometheus pushgateway=prometheus node-exporter=prometheus jaeger
    jaegertracing=jaeger opentelemetry otel=opentelemetry datadog newrelic sentry splunk keycloak vault consul nomad
    jenkins gitlab gitea=git forgejo=git sonarqube teamcity jira confluence selenium playwright cypress localstack=aws
    aws-cli=aws supabase hasura=graphql certbot=letsencrypt argocd istio linkerd rancher terraform ansible kubectl=kubernetes
    docker ubuntu debian stripe zookeeper= cp-server-connect=kafka node-red= schema-registry=`,
};

/** `mongo-express` and `redis-exporter` work with a product, and are not it. */
const COMPANIONS: [RegExp, Role][] = [
  [/-(?:ui|gui|express|commander|admin|console|dashboards?|insight|webui)-/, ROLES.browser],
  [
    /-(?:exporter|operator|backups?|init|setup|migrat\w+|cli|client|tools?|connect|rest|agent|companion|reloader|meta|worker|consumer|producer|seed|job|bridge|api)-/,
    ROLES.container,
  ],
];

const KNOWN = new Map<string, { role: Role; icon?: string }>(
  Object.entries(PRODUCTS).flatMap(([role, names]) =>
    names.split(/\s+/).map((entry) => {
      const [name, logo = name] = entry.split('=');
      return [name, { role: ROLES[role as keyof typeof ROLES], icon: logo || undefined }] as const;
    }),
  ),
);

export const IMAGE_LOGOS = [...KNOWN.values()].flatMap(({ icon }) => icon ?? []);

/** Common words, which name the product only when they are all of the name: `user-registry` stores no images. */
const ONLY_ALONE = /^(?:registry|docker|node|ghost|tempo|swift|spring|vault|chroma|artemis)$/;
/** Publishers whose images have names such as `server`. Most others publish many products. */
const PUBLISHERS =
  /^(?:mssql|dotnet|couchbase|jaegertracing|temporalio|jupyter|selenium|datadog|gitlab|supabase|istio|cypress|rancher)$/;
/** Docker's own limit. */
const LONGEST_NAME = 255;

export interface ImageLook {
  role: Role;
  icon?: string;
  /** Without registry, path, digest and a tag that says nothing: `postgres:17`. */
  label: string;
  /** The last piece of its path. */
  name: string;
  isKnown: boolean;
}

/** The product that a name's words hold: the first, and of those that start there the longest. */
function productIn(name: string): ReturnType<typeof KNOWN.get> {
  const words = name.split(/[-_.]/);
  for (let at = 0; at < words.length; at++)
    for (const count of [3, 2, 1]) {
      const part = words.slice(at, at + count).join('-');
      const found = KNOWN.get(part) ?? KNOWN.get(part.replace(/(?<=\D{4})\d+$/, ''));
      if (found && (part === name || !ONLY_ALONE.test(part))) return found;
    }
  return undefined;
}

export function lookOfImage(image: string): ImageLook {
  const path = image
    .slice(0, 2 * LONGEST_NAME)
    .split('@')[0]
    .split('/');
  const [name, tag] = path.pop()!.split(':');
  const lower = name.toLowerCase().replace(/\$\{\w+\}/g, '');
  const publisher = path.findLast((piece) => PUBLISHERS.test(piece));
  const found = productIn(lower) ?? (publisher ? KNOWN.get(publisher) : undefined);
  const companion = found && COMPANIONS.find(([words]) => words.test(`-${lower.replaceAll('_', '-')}-`))?.[1];
  const shown = publisher && !productIn(lower) ? `${publisher}/${name}` : name;
  return {
    role: companion ?? found?.role ?? ROLES.container,
    icon: found?.icon,
    // A long tag is a hash or a date.
    label: tag && tag !== 'latest' && tag.length <= 16 && !tag.includes('$') ? `${shown}:${tag}` : shown,
    name,
    isKnown: !!found,
  };
}

const ROLE_WORDS: [RegExp, Role][] = [
  [/^(?:db|database)$/, ROLES.database],
  [/^cache$/, ROLES.cache],
  [/^(?:broker|mq)$/, ROLES.queue],
  [/^(?:proxy|gateway|lb|ingress)$/, ROLES.gateway],
  [/^(?:frontend|front|storefront|ui|website)$/, ROLES.browser],
];
/** `init-db` is no database. */
const CHORE = /^(?:init|setup|create|seed|migrate|wait|backup|restore|clear)[-_]/;

/** For an image of one's own: what the last word of its service's name says, as in `orders-db` or `nginx`. */
export function lookOfName(name: string): Pick<ImageLook, 'role' | 'icon'> | undefined {
  const lower = name.slice(0, LONGEST_NAME).toLowerCase();
  const last = lower.replace('front-end', 'frontend').split(/[-_.]/).at(-1)!;
  if (CHORE.test(lower)) return undefined;
  const role = ROLE_WORDS.find(([words]) => words.test(last))?.[1];
  return role ? { role } : last === lower || !ONLY_ALONE.test(last) ? KNOWN.get(last) : undefined;
}
