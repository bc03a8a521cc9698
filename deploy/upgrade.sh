#!/bin/sh
# Moves the site to the code in this clone, one server at a time, so that games go on.
# If the first server does not come up, this stops, and the second goes on serving the old code.
set -eu
cd "$(dirname "$0")"

docker compose pull proxy postgres redis
docker compose build --pull
for server in web1 web2; do
    docker compose up --detach --no-deps --wait --wait-timeout 600 "$server"
    sleep 3 # For the proxy to notice, before the other server goes.
done
docker compose up --detach --no-deps worker beat
# These restart only if their image or their settings have changed.
docker compose up --detach --no-deps --wait postgres redis
# The proxy always restarts, since Compose cannot see that the Caddyfile has changed.
docker compose up --detach --no-deps --force-recreate proxy
