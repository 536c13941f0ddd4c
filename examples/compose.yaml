name: bookshop

x-app: &app
  image: registry.example.com/bookshop/app:${TAG:-2.4}
  environment:
    DATABASE_URL: postgres://shop:${DB_PASSWORD}@db/shop
    BROKER_URL: amqp://jobs:5672
  networks: [back]

services:
  proxy:
    image: caddy:2
    command: caddy reverse-proxy --from shop.example.com --to api:8000
    ports: ['443:443']
    networks: [front]

  api:
    <<: *app
    depends_on: [cache]
    networks: [back, front]
    deploy:
      replicas: 3

  worker:
    <<: *app

  jobs:
    image: rabbitmq:4
    networks: [back]

  cache:
    image: redis:8
    networks: [back]

  db:
    image: postgres:17
    volumes: ['orders:/var/lib/postgresql/data']
    networks: [back]

networks:
  front:
  back:

volumes:
  orders:
