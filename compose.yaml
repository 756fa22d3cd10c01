# docs/deployment.md says how to start this. Settings come from a file .env beside it.
services:
  buildatlas:
    build: .
    init: true
    restart: unless-stopped
    env_file: .env
    environment:
      DATABASE_URL: postgresql://buildatlas:${POSTGRES_PASSWORD:?set it in .env}@postgres/buildatlas
    ports:
      # For a proxy on this machine that adds TLS.
      - 127.0.0.1:4600:4600
    depends_on:
      postgres:
        condition: service_healthy

  postgres:
    image: postgres:18
    restart: unless-stopped
    shm_size: 256mb
    environment:
      POSTGRES_USER: buildatlas
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes:
      - postgres:/var/lib/postgresql
    healthcheck:
      test: pg_isready --host 127.0.0.1 --username buildatlas
      interval: 2s
      retries: 30

volumes:
  postgres:
