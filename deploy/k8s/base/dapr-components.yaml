# Any state store with ETags and first-write concurrency serves.
apiVersion: dapr.io/v1alpha1
kind: Component
metadata:
  name: mizan-runs
scopes: [mizan-aggregator]
spec:
  type: state.redis
  version: v1
  metadata:
    - name: redisHost
      secretKeyRef: {name: mizan-redis, key: host}
    - name: redisPassword
      secretKeyRef: {name: mizan-redis, key: password}
---
# Add the app ids of your subscribers to the scopes.
apiVersion: dapr.io/v1alpha1
kind: Component
metadata:
  name: mizan-events
scopes: [mizan-aggregator]
spec:
  type: pubsub.redis
  version: v1
  metadata:
    - name: redisHost
      secretKeyRef: {name: mizan-redis, key: host}
    - name: redisPassword
      secretKeyRef: {name: mizan-redis, key: password}
