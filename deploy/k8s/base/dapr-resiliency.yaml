# Only UNAVAILABLE (14) is retried: bad input stays bad, and retrying an overloaded sector adds to its load.
# There is no circuit breaker, since it would count bad input as failure. Deadlines come from the aggregator.
apiVersion: dapr.io/v1alpha1
kind: Resiliency
metadata:
  name: mizan
scopes: [mizan-aggregator]
spec:
  policies:
    retries:
      unavailable:
        policy: exponential
        maxInterval: 2s
        maxRetries: 3
        matching: {gRPCStatusCodes: "14"}
  targets:
    apps:
      mizan-livestock: {retry: unavailable}
      mizan-cropland: {retry: unavailable}
      mizan-soils: {retry: unavailable}
