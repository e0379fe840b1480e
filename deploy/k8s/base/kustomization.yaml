# Expects, in its namespace: the ConfigMap mizan-auth (issuer), and the Secrets mizan-app-token (token),
# mizan-dapr-token (token) and mizan-redis (host, password). docs/deployment.md has the steps.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: mizan
resources:
  - aggregator
  - livestock
  - cropland
  - soils
  - dapr-access.yaml
  - dapr-components.yaml
  - dapr-resiliency.yaml
  - network-policies.yaml
labels:
  - pairs: {app.kubernetes.io/part-of: mizan}
    includeTemplates: true
images:
  - {name: mizan, newTag: 1.0.0}
