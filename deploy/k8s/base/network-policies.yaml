# A pod of Mizan takes only the traffic that these allow. Label namespaces to let them in:
# mizan/client=true to call the aggregator, mizan/monitoring=true to scrape metrics and receive telemetry.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: mizan-metrics
spec:
  podSelector:
    matchExpressions:
      - {key: app.kubernetes.io/component, operator: In, values: [aggregator, sector]}
  policyTypes: [Ingress]
  ingress:
    - from:
        - namespaceSelector:
            matchLabels: {mizan/monitoring: "true"}
      # 9090 is the sidecar's.
      ports: [{port: 8080}, {port: 9090}]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: mizan-aggregator
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/component: aggregator}
  policyTypes: [Ingress]
  ingress:
    - from:
        - namespaceSelector:
            matchLabels: {mizan/client: "true"}
      # 50002 is where sidecars call each other.
      ports: [{port: 8080}, {port: 8081}, {port: 50002}]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: mizan-sector
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/component: sector}
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - podSelector:
            matchLabels: {app.kubernetes.io/component: aggregator}
      ports: [{port: 50002}]
  egress:
    - ports: [{port: 53, protocol: UDP}, {port: 53, protocol: TCP}]
    - to:
        - namespaceSelector:
            matchLabels: {kubernetes.io/metadata.name: dapr-system}
        - namespaceSelector:
            matchLabels: {mizan/monitoring: "true"}
