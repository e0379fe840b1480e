# What mizan.yaml is rendered with: runs and events in Redis, and so no PostgreSQL and no workspace.
runs: {store: redis, events: true}
services:
  workspace: {enabled: false}
