# For a cluster of your own, to try things: one replica each, a Redis that forgets, known tokens, and no authentication.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: mizan
resources:
  - namespace.yaml
  - ../base
  - redis.yaml
generatorOptions:
  disableNameSuffixHash: true
secretGenerator:
  - {name: mizan-app-token, literals: [token=dev-app-token]}
  - {name: mizan-dapr-token, literals: [token=dev-dapr-token]}
  - {name: mizan-redis, literals: ["host=mizan-redis:6379", password=dev-redis-password]}
patches:
  - target: {kind: HorizontalPodAutoscaler}
    patch: |
      - {op: replace, path: /spec/minReplicas, value: 1}
  - patch: |
      apiVersion: apps/v1
      kind: Deployment
      metadata: {name: mizan-aggregator}
      spec:
        template:
          spec:
            containers:
              - name: mizan
                env:
                  - {name: MIZAN_JWT_ISSUER, $patch: delete}
                  - {name: MIZAN_ALLOW_ANONYMOUS, value: "true"}
