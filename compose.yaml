# POSTGRES_PASSWORD=... QUAYPLAN_ADMIN_KEY=... docker compose up --build
# The password goes into a URL, so use letters and digits: openssl rand -hex 24

x-quayplan: &quayplan
  build: .
  init: true
  restart: unless-stopped
  stop_grace_period: 30s
  depends_on:
    postgres:
      condition: service_healthy

x-database: &database
  DATABASE_URL: postgresql://quayplan:${POSTGRES_PASSWORD:?set a database password}@postgres/quayplan

services:
  postgres:
    image: postgres:18
    restart: unless-stopped
    environment:
      POSTGRES_USER: quayplan
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set a database password}
    volumes:
      - postgres:/var/lib/postgresql
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=quayplan]
      interval: 2s
      retries: 30

  api:
    <<: *quayplan
    command: [serve, --no-worker]
    environment:
      <<: *database
      QUAYPLAN_ADMIN_KEY: ${QUAYPLAN_ADMIN_KEY:?set an admin key}
    ports:
      - 127.0.0.1:4000:4000
    healthcheck:
      test:
        - CMD
        - node
        - -e
        - "fetch('http://127.0.0.1:4000/readyz').then((r) => process.exit(r.ok ? 0 : 1))"
      interval: 10s

  worker:
    <<: *quayplan
    command: [worker]
    environment: *database
    deploy:
      replicas: 2

volumes:
  postgres:
