apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../../sector]
nameSuffix: -livestock
labels:
  - pairs: {app.kubernetes.io/name: mizan-livestock}
    includeSelectors: true
patches:
  - target: {kind: Deployment}
    patch: |
      - {op: add, path: /spec/template/metadata/annotations/dapr.io~1app-id, value: mizan-livestock}
      - {op: add, path: /spec/template/spec/containers/0/args, value: [Mizan.Livestock.dll]}
