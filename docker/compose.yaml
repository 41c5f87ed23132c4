# See docs/production.md. Settings go in a file `.env` beside this one.
name: nitka

x-nitka: &nitka
  build: { context: .., dockerfile: docker/Dockerfile }
  init: true
  restart: unless-stopped
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  env_file: [.env]
  environment:
    DATABASE_URL: postgresql://nitka:${POSTGRES_PASSWORD:?Set it in docker/.env}@postgres/nitka
    REDIS_URL: redis://redis:6379/0
    NITKA_URL: ${NITKA_URL:?Set it in docker/.env}
    NITKA_PLANNERS: /etc/nitka/planners.toml
    # The proxy on the host arrives from the gateway of the containers' network.
    FORWARDED_ALLOW_IPS: ${FORWARDED_ALLOW_IPS:-172.29.83.1}
  volumes:
    - data:/data
    - ./planners.toml:/etc/nitka/planners.toml:ro

x-worker: &worker
  <<: *nitka
  depends_on:
    web: { condition: service_healthy } # It migrates the database.
  healthcheck:
    test: [CMD-SHELL, "find /tmp/alive -mmin -1 | grep -q ."]
    interval: 30s
    start_period: 1m

services:
  web:
    <<: *nitka
    command: [nitka, serve, --host, 0.0.0.0, --no-worker]
    deploy: { replicas: 2 }
    ports: ["127.0.0.1:8001-8002:8000"]
    depends_on:
      postgres: { condition: service_healthy }
      redis: { condition: service_healthy }

  worker:
    <<: *worker
    command: [nitka, worker, --heartbeat, /tmp/alive]

  planners:
    <<: *worker
    command: [nitka, worker, --queues, planners, --jobs, "2", --heartbeat, /tmp/alive]

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: nitka
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set it in docker/.env}
    volumes: ["database:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, nitka]
      interval: 5s
      retries: 20

  redis:
    image: redis:7
    restart: unless-stopped
    command: [redis-server, --save, ""] # Nothing in it needs to outlive it.
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s
      retries: 20

networks:
  default:
    ipam:
      config: [{ subnet: 172.29.83.0/24, gateway: 172.29.83.1 }]

volumes:
  data:
  database:
