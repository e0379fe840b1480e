{{- $workspace := .Values.services.workspace.enabled }}
# A sector answers the aggregator's Estimate calls and nothing else.
apiVersion: dapr.io/v1alpha1
kind: Configuration
{{ include "mizan.metadata" "mizan-sector" }}
spec:
  accessControl:
    defaultAction: deny
    trustDomain: public
    policies:
      - appId: mizan-aggregator
        namespace: {{ .Release.Namespace | quote }}
        trustDomain: public
        defaultAction: deny
        operations:
          - {name: /mizan.v1.LivestockService/Estimate, action: allow}
          - {name: /mizan.v1.CroplandService/Estimate, action: allow}
          - {name: /mizan.v1.SoilsService/Estimate, action: allow}
{{- range $workspace | ternary (list "aggregator" "workspace") (list "aggregator") }}
---
# Any app may call the {{ . }}, which checks bearer tokens itself.
apiVersion: dapr.io/v1alpha1
kind: Configuration
{{ include "mizan.metadata" (print "mizan-" .) }}
spec:
  accessControl:
    defaultAction: allow
    trustDomain: public
{{- end }}
---
# Only UNAVAILABLE (14) is retried: bad input stays bad, and retrying an overloaded sector adds to its load.
# There is no circuit breaker, since it would count bad input as failure. Deadlines come from the caller.
apiVersion: dapr.io/v1alpha1
kind: Resiliency
{{ include "mizan.metadata" "mizan" }}
scopes: [mizan-aggregator{{ if $workspace }}, mizan-workspace{{ end }}]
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
      {{- if $workspace }}
      mizan-aggregator: {retry: unavailable}
      {{- end }}
{{- $components := dict }}
{{- if eq .Values.runs.store "redis" }}
  {{- $_ := set $components "mizan-runs" "state.redis" }}
{{- end }}
{{- if .Values.runs.events }}
  {{- $_ := set $components "mizan-events" "pubsub.redis" }}
{{- end }}
{{- range $name, $type := $components }}
---
apiVersion: dapr.io/v1alpha1
kind: Component
{{ include "mizan.metadata" $name }}
scopes: {{ concat (list "mizan-aggregator") (eq $name "mizan-events" | ternary $.Values.runs.subscribers list) | toJson }}
spec:
  type: {{ $type }}
  version: v1
  metadata:
    - name: redisHost
      secretKeyRef: {name: {{ $.Values.secrets.redis | quote }}, key: host}
    - name: redisPassword
      secretKeyRef: {name: {{ $.Values.secrets.redis | quote }}, key: password}
{{- end }}
