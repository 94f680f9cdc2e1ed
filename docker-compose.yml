# Ramie on PostgreSQL. Make the three secrets once, then start it:
#
#   for name in POSTGRES_PASSWORD RAMIE_SECRET_KEY RAMIE_ADMIN_TOKEN; do
#     echo "$name=$(openssl rand -hex 24)"
#   done >> .env
#   docker compose up --detach --wait
name: ramie

services:
  ramie:
    build: .
    restart: unless-stopped
    # Running requests get 60 seconds to end, and then the server saves its work.
    stop_grace_period: 75s
    ports:
      - "127.0.0.1:7878:7878"
    environment:
      RAMIE_DATABASE_URL: postgres://ramie:${POSTGRES_PASSWORD:?set it in .env, to letters and digits}@postgres/ramie
      RAMIE_SECRET_KEY: ${RAMIE_SECRET_KEY:?set it in .env, to 32 characters or more}
      RAMIE_ADMIN_TOKEN: ${RAMIE_ADMIN_TOKEN:?set it in .env, to 16 characters or more}
      RAMIE_PUBLIC_URL: ${RAMIE_PUBLIC_URL:-http://localhost:7878}
    volumes:
      - ramie-data:/data
    depends_on:
      postgres:
        condition: service_healthy
    healthcheck:
      test: ["CMD", "ramie", "health"]
      interval: 10s
      timeout: 5s
      start_period: 30s

  postgres:
    image: postgres:17-bookworm
    restart: unless-stopped
    # A backup, a restore or a schema change locks every table that it touches. Hundreds of types overflow the default.
    command: ["postgres", "-c", "max_locks_per_transaction=512"]
    shm_size: 256mb
    environment:
      POSTGRES_USER: ramie
      POSTGRES_DB: ramie
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env, to letters and digits}
    volumes:
      - postgres-data:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, because the image's first, temporary server answers on the socket alone.
      test: ["CMD", "pg_isready", "--host=127.0.0.1", "--username=ramie"]
      interval: 5s
      timeout: 5s
      start_period: 30s

volumes:
  ramie-data:
  postgres-data:
