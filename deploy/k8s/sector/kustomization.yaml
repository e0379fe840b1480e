# What the three sectors add: they take calls only from their own sidecar, which shows the app token.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../workload]
labels:
  - pairs: {app.kubernetes.io/component: sector}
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
              dapr.io/config: mizan-sector
              dapr.io/app-token-secret: mizan-app-token
          spec:
            containers:
              - name: mizan
                env:
                  - name: APP_API_TOKEN
                    valueFrom:
                      secretKeyRef: {name: mizan-app-token, key: token}
