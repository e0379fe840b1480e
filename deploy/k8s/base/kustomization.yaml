# Expects, in its namespace: the ConfigMap mizan-auth (issuer), and the Secrets mizan-app-token (token),
# mizan-dapr-token (token) and mizan-redis (host, password). docs/deployment.md has the steps.
# In another namespace, also patch the `namespace` in the Configuration mizan-sector.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: mizan
resources: [mizan.yaml]
images:
  - {name: mizan, newTag: 1.0.0}
