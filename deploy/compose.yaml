# Copy example.env to .env, fill it in, and run: docker compose up --build --detach
name: spades

x-service: &service
  restart: unless-stopped
  logging:
    driver: json-file
    options: { max-size: 10m, max-file: "5" }

x-site: &site
  <<: *service
  build: { context: .., dockerfile: deploy/Dockerfile }
  init: true # A container's first process would ignore SIGTERM while the bots compile.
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

x-server: &server
  <<: *site
  healthcheck:
    test: [CMD, python, -c, "import urllib.request as web; web.urlopen('http://127.0.0.1:8000/readyz')"]
    interval: 5s
    timeout: 5s
    start_period: 10m # A new version compiles the bots first.

services:
  web1: *server
  web2: *server
  worker:
    <<: *site
    command: celery -A spadesweb worker --concurrency 1
  beat:
    <<: *site
    command: celery -A spadesweb beat

  proxy:
    <<: *service
    image: caddy:2
    environment:
      SITE: ${SITE}
      SERVERS: web1:8000 web2:8000
    ports: ["80:80", "443:443"]
    volumes: [./Caddyfile:/etc/caddy/Caddyfile:ro, certificates:/data]

  postgres:
    <<: *service
    image: postgres:15
    shm_size: 256mb # Docker's 64 MB is too little for parallel queries.
    environment:
      POSTGRES_USER: spades
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD}
    healthcheck:
      test: pg_isready --host 127.0.0.1 --username spades
      interval: 5s
    volumes: [postgres:/var/lib/postgresql/data]

  # It holds nothing that must last.
  redis:
    <<: *service
    image: redis:7
    command: [redis-server, --save, ""]

# Without IPv6 here, Docker relays IPv6 visitors from one address, and they share its limits.
networks:
  default: { enable_ipv6: true }

volumes: { data: {}, postgres: {}, certificates: {} }
