apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../../sector]
nameSuffix: -soils
labels:
  - pairs: {app.kubernetes.io/name: mizan-soils}
    includeSelectors: true
patches:
  - target: {kind: Deployment}
    patch: |
      - {op: add, path: /spec/template/metadata/annotations/dapr.io~1app-id, value: mizan-soils}
      - {op: add, path: /spec/template/spec/containers/0/args, value: [Mizan.Soils.dll]}
