#!/bin/sh
# Compiles an inventory by JSON over HTTP: compile.sh http://HOST:PORT INVENTORY.json
curl --silent --show-error --fail-with-body "$1/v1/inventories:compile" --header 'content-type: application/json' --data-binary "@$2"
