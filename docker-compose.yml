# Needs three secrets in .env; see docs/operations.md. Only the API is published, and only on loopback.

x-holdback: &holdback
  build: .
  init: true
  restart: unless-stopped
  stop_grace_period: 60s
  environment:
    DATABASE_URL: postgres://holdback:${POSTGRES_PASSWORD:?set it in .env}@postgres:5432/holdback
    REDIS_URL: redis://:${REDIS_PASSWORD:?set it in .env}@redis:6379
    HOLDBACK_ADMIN_KEY: ${HOLDBACK_ADMIN_KEY:?set it in .env}
    HOST: 0.0.0.0
    # Passed on from .env, if they are there.
    HOLDBACK_DATABASE_CONNECTIONS:
    HOLDBACK_DATABASE_WAIT_SECONDS:
    HOLDBACK_RUN_RETENTION_DAYS:
    HOLDBACK_LOG_LEVEL:
    HOLDBACK_QUEUE_PREFIX:
    HOLDBACK_CONCURRENCY:
    HOLDBACK_SOLVER_MEMORY_MB:
    HOLDBACK_SOLVER_OVERRUN_SECONDS:
    HOLDBACK_REQUESTS_PER_SECOND:
    HOLDBACK_OPEN_STREAMS:
    HOLDBACK_TRUST_PROXY:
    HOLDBACK_WEBHOOK_ALLOW:
    HOLDBACK_ENCRYPTION_KEY:
    HOLDBACK_SWEEP_SECONDS:
    HOLDBACK_LEASE_SECONDS:
    HOLDBACK_PUBLIC_URL:
    HOLDBACK_OIDC_ISSUER:
    HOLDBACK_OIDC_TENANTS:
    HOLDBACK_OIDC_CLIENT_ID:
    HOLDBACK_OIDC_CLIENT_SECRET:
    HOLDBACK_OIDC_ROLES:
    HOLDBACK_OIDC_GROUPS_CLAIM:
    HOLDBACK_OIDC_SCOPES:
    HOLDBACK_SESSION_HOURS:
  volumes:
    - backups:/backups
  depends_on:
    postgres:
      condition: service_healthy
    redis:
      condition: service_healthy

services:
  # Both take their health check from the Dockerfile.
  api:
    <<: *holdback
    command: [serve, --role, api]
    ports:
      - '127.0.0.1:${HOLDBACK_PORT:-3000}:3000'

  worker:
    <<: *holdback
    command: [serve, --role, worker]

  postgres:
    image: postgres:18
    restart: unless-stopped
    shm_size: 256mb
    environment:
      POSTGRES_USER: holdback
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
      POSTGRES_DB: holdback
    volumes:
      - postgres:/var/lib/postgresql
    healthcheck:
      # Over TCP, because the server that sets up a new volume listens on its socket alone.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=holdback]
      interval: 5s
      retries: 24

  # No volume: PostgreSQL knows every unfinished run, and a lost job is queued again.
  redis:
    image: redis:7
    restart: unless-stopped
    command:
      - redis-server
      - --requirepass
      - ${REDIS_PASSWORD:?set it in .env}
      - --maxmemory-policy
      - noeviction
      - --save
      - ''
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?set it in .env}
    healthcheck:
      test: [CMD-SHELL, redis-cli ping | grep -q PONG]
      interval: 5s
      retries: 12

volumes:
  postgres:
  backups:
