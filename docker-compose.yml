# A server for the tests, set up like the embedded one:
#   docker compose up --detach --wait
#   TEST_DATABASE_URL=postgres://postgres:postgres@127.0.0.1:5439/postgres npm test
services:
  postgres:
    image: postgres:18
    command: postgres -c timezone=America/St_Johns -c fsync=off -c max_connections=200
    environment:
      POSTGRES_PASSWORD: postgres
      POSTGRES_INITDB_ARGS: --encoding=UTF8 --locale=C --locale-provider=icu --icu-locale=en-US
    ports:
      - 127.0.0.1:5439:5432
    healthcheck:
      test: pg_isready --host 127.0.0.1 --username postgres
      interval: 1s
      retries: 30
