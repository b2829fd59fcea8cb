# Make the two secrets once, then start:
#   echo "POSTGRES_PASSWORD=$(openssl rand -hex 24)" >> .env
#   echo "API_KEYS=owner:admin:$(openssl rand -hex 24)" >> .env
#   docker compose up --build --wait
services:
  ordergate:
    build: .
    image: ordergate
    # Every setting in .env is passed on. One that names a file needs a volume that holds it.
    env_file:
      - path: .env
        required: false
    environment:
      # Where it listens inside the container. PORT in .env is the one outside.
      HOST: 0.0.0.0
      PORT: 3000
      DATABASE_URL: postgres://ordergate:${POSTGRES_PASSWORD:?set it in .env, as the top of docker-compose.yml shows}@postgres:5432/ordergate
      API_KEYS: ${API_KEYS:?set it in .env, as the top of docker-compose.yml shows}
      # These may also come from the shell.
      LOG_LEVEL:
      RATE_LIMIT:
      WEBHOOK_URL:
      WEBHOOK_SECRET:
      RETENTION_DAYS:
      REMOTE_CHECKS:
      REMOTE_CHECK_SECRET:
      STRIPE_SECRET_KEY:
    ports:
      - 127.0.0.1:${PORT:-3000}:3000
    depends_on:
      postgres:
        condition: service_healthy
    # The image has its own health check, on /health/ready.
    read_only: true
    restart: unless-stopped
    stop_grace_period: 30s

  postgres:
    image: postgres:18
    environment:
      POSTGRES_USER: ordergate
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env, as the top of docker-compose.yml shows}
    volumes:
      - postgres:/var/lib/postgresql
    healthcheck:
      # Over TCP, since the server that sets up a new volume listens on a socket alone.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=ordergate]
      interval: 5s
      timeout: 3s
      retries: 12
    restart: unless-stopped
    # Docker's 64 MB is too little for a parallel query or a vacuum of a large table.
    shm_size: 256m
    # Time for the last checkpoint. Without that, the next start is a crash recovery.
    stop_grace_period: 2m

volumes:
  postgres:
