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

  # A Citus cluster, for the tests in interface-tests/citus/. This profile has not been run.
  #   docker compose --profile citus up --detach --wait citus
  #   TEST_CITUS=1 TEST_DATABASE_URL=postgres://postgres@127.0.0.1:5440/postgres npm test
  citus-worker-1: &citus-node
    profiles: [citus]
    image: citusdata/citus:13.2
    command: >-
      postgres -c fsync=off -c max_connections=300 -c citus.enable_statistics_collection=off
      -c citus.enable_schema_based_sharding=on -c citus.enable_unsafe_triggers=on
    environment:
      POSTGRES_HOST_AUTH_METHOD: trust
      POSTGRES_INITDB_ARGS: --encoding=UTF8 --locale=C --locale-provider=icu --icu-locale=en-US
    healthcheck:
      test: pg_isready --host 127.0.0.1 --username postgres
      interval: 1s
      retries: 30
  citus-worker-2: *citus-node
  citus:
    <<: *citus-node
    ports:
      - 127.0.0.1:5440:5432
    depends_on:
      citus-worker-1: { condition: service_healthy }
      citus-worker-2: { condition: service_healthy }
    # Each of these can be repeated, so the check also forms the cluster.
    healthcheck:
      test: >-
        psql --host 127.0.0.1 --username postgres --command "SELECT citus_set_coordinator_host('citus', 5432),
        citus_add_node('citus-worker-1', 5432), citus_add_node('citus-worker-2', 5432)"
      interval: 5s
      retries: 30
