# Copy example.env to .env, fill it in, and run: docker compose up --build --detach
name: spades

x-site: &site
  build: { context: .., dockerfile: deploy/Dockerfile }
  restart: unless-stopped
  env_file: .env
  environment:
    DATABASE_URL: postgres://spades:${POSTGRES_PASSWORD:?set it in .env}@postgres/spades
    REDIS_URL: redis://redis:6379/0
    SPADES_HOSTS: ${SITE:?set it in .env}
    SPADES_SECRET_KEY: ${SPADES_SECRET_KEY:?set it in .env}
    SPADES_PROXIES: "1"
  volumes: [data:/data]
  depends_on:
    postgres: { condition: service_healthy }
    redis: { condition: service_started }

services:
  web1: *site
  web2: *site
  worker:
    <<: *site
    command: celery -A spadesweb worker --concurrency 1
  beat:
    <<: *site
    command: celery -A spadesweb beat

  proxy:
    image: caddy:2
    restart: unless-stopped
    environment:
      SITE: ${SITE}
      SERVERS: web1:8000 web2:8000
    ports: ["80:80", "443:443"]
    volumes: [./Caddyfile:/etc/caddy/Caddyfile:ro, certificates:/data]

  postgres:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: spades
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD}
    healthcheck:
      test: pg_isready --host 127.0.0.1 --username spades
      interval: 5s
    volumes: [postgres:/var/lib/postgresql/data]

  # It holds nothing that must last.
  redis:
    image: redis:7
    restart: unless-stopped
    command: [redis-server, --save, ""]

volumes: { data: {}, postgres: {}, certificates: {} }
