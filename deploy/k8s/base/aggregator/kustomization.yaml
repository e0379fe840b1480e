apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../../workload]
nameSuffix: -aggregator
labels:
  - pairs:
      app.kubernetes.io/name: mizan-aggregator
      app.kubernetes.io/component: aggregator
    includeSelectors: true
patches:
  - patch: |
      apiVersion: apps/v1
      kind: Deployment
      metadata: {name: mizan}
      spec:
        template:
          metadata:
            annotations:
              dapr.io/app-id: mizan-aggregator
              dapr.io/config: mizan-aggregator
          spec:
            containers:
              - name: mizan
                args: [Mizan.Aggregator.dll, --state-store, mizan-runs, --pubsub, mizan-events]
                env:
                  - name: MIZAN_JWT_ISSUER
                    valueFrom:
                      configMapKeyRef: {name: mizan-auth, key: issuer}
                  - name: DAPR_API_TOKEN
                    valueFrom:
                      secretKeyRef: {name: mizan-dapr-token, key: token}
                resources:
                  requests: {cpu: "1", memory: 1Gi}
                  limits: {cpu: "4", memory: 4Gi}
