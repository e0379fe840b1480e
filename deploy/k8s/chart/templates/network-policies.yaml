{{- if .Values.networkPolicies }}
{{- $workspace := .Values.services.workspace.enabled }}
# A pod of Mizan takes only the traffic that these allow. Label namespaces to let them in:
# mizan/client=true to call Mizan, mizan/monitoring=true to scrape metrics and receive telemetry.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
{{ include "mizan.metadata" "mizan-metrics" }}
spec:
  podSelector:
    matchExpressions:
      - {key: app.kubernetes.io/component, operator: In, values: [aggregator, sector{{ if $workspace }}, workspace{{ end }}]}
  policyTypes: [Ingress]
  ingress:
    - from:
        - namespaceSelector:
            matchLabels: {mizan/monitoring: "true"}
      # 9090 is the sidecar's.
      ports: [{port: 8080}, {port: 9090}]
{{- range $workspace | ternary (list "aggregator" "workspace") (list "aggregator") }}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
{{ include "mizan.metadata" (print "mizan-" .) }}
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/component: {{ . }}}
  policyTypes: [Ingress]
  ingress:
    - from:
        - namespaceSelector:
            matchLabels: {mizan/client: "true"}
        {{- if and $workspace (eq . "aggregator") }}
        - podSelector:
            matchLabels: {app.kubernetes.io/component: workspace}
        {{- end }}
      # 50002 is where sidecars call each other.
      ports: [{port: 8080}, {port: 8081}, {port: 50002}]
{{- end }}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
{{ include "mizan.metadata" "mizan-sector" }}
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
            matchLabels: {kubernetes.io/metadata.name: {{ .Values.daprNamespace | quote }}}
        - namespaceSelector:
            matchLabels: {mizan/monitoring: "true"}
{{- end }}
