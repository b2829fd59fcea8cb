# Make the two secrets once, then start:
#   echo "POSTGRES_PASSWORD=$(openssl rand -hex 24)" >> .env
#   echo "API_KEYS=owner:admin:$(openssl rand -hex 24)" >> .env
#   docker compose up --build --wait
services:
  ordergate:
    build: .
    image: ordergate
    environment:
      DATABASE_URL: postgres://ordergate:${POSTGRES_PASSWORD:?set it in .env, as the top of docker-compose.yml shows}@postgres:5432/ordergate
      API_KEYS: ${API_KEYS:?set it in .env, as the top of docker-compose.yml shows}
      # Passed on only when they are set.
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

volumes:
  postgres:
