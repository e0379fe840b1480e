{{/* The labels that select a service's pods. It takes the service's name. A Deployment's selector can never change. */}}
{{- define "mizan.selector" -}}
app.kubernetes.io/name: mizan-{{ . }}
app.kubernetes.io/component: {{ include "mizan.component" . }}
{{- end }}

{{- define "mizan.component" -}}
{{ has . (list "aggregator" "workspace") | ternary . "sector" }}
{{- end }}

{{/* The metadata of a resource that serves them all. It takes the resource's name. */}}
{{- define "mizan.metadata" -}}
metadata:
  name: {{ . }}
  labels:
    app.kubernetes.io/part-of: mizan
{{- end }}

{{/* The metadata of a service's own resources. It takes the service's name. */}}
{{- define "mizan.serviceMetadata" -}}
{{ include "mizan.metadata" (print "mizan-" .) }}
    {{- include "mizan.selector" . | nindent 4 }}
{{- end }}

{{/* A variable from a Secret. It takes a list: the variable, the Secret and its key. */}}
{{- define "mizan.secret" -}}
- name: {{ index . 0 }}
  valueFrom:
    secretKeyRef: {name: {{ index . 1 | quote }}, key: {{ index . 2 }}}
{{- end }}

{{/* A service's variables. It takes a dict: name, service and Values. Those of the service's own `env` win. */}}
{{- define "mizan.env" -}}
{{- $values := .Values }}
{{- /* With diagnostics off, .NET writes nothing to /tmp. */}}
{{- $plain := dict "MIZAN_HOST" "0.0.0.0" "MIZAN_PORT" 8080 "MIZAN_GRPC_PORT" 8081 "DOTNET_EnableDiagnostics" 0 }}
{{- $_ := set $plain "MIZAN_MAX_MESSAGE_MB" $values.maxMessageMb }}
{{- $_ := set $plain "MIZAN_TIMEOUT_SECONDS" $values.timeoutSeconds }}
{{- if eq (include "mizan.component" .name) "sector" }}
{{ include "mizan.secret" (list "APP_API_TOKEN" $values.secrets.appToken "token") }}
{{- else }}
{{ include "mizan.secret" (list "DAPR_API_TOKEN" $values.secrets.daprToken "token") }}
  {{- if or (eq .name "workspace") (eq $values.runs.store "postgresql") }}
{{ include "mizan.secret" (list "MIZAN_DATABASE" $values.secrets.database "url") }}
  {{- end }}
  {{- $_ := set $plain "MIZAN_JWT_AUDIENCE" $values.auth.audience }}
  {{- $_ := set $plain "MIZAN_JWT_TENANT_CLAIM" $values.auth.tenantClaim }}
  {{- if and $values.auth.allowAnonymous $values.auth.issuer }}
    {{- fail "Give auth.issuer or auth.allowAnonymous, not both." }}
  {{- else if $values.auth.allowAnonymous }}
    {{- $_ := set $plain "MIZAN_ALLOW_ANONYMOUS" true }}
  {{- else if $values.auth.issuer }}
    {{- $_ := set $plain "MIZAN_JWT_ISSUER" $values.auth.issuer }}
  {{- else }}
- name: MIZAN_JWT_ISSUER
  valueFrom:
    configMapKeyRef: {name: mizan-auth, key: issuer}
  {{- end }}
{{- end }}
{{- if eq .name "workspace" }}
  {{- $_ := set $plain "MIZAN_OIDC_CLIENT_ID" $values.signIn.clientId }}
  {{- $_ := set $plain "MIZAN_ROLE_CLAIM" $values.signIn.roleClaim }}
  {{- $_ := set $plain "MIZAN_PUBLIC_URL" $values.signIn.publicUrl }}
  {{- with $values.signIn.secret }}
{{ include "mizan.secret" (list "MIZAN_OIDC_CLIENT_SECRET" . "clientSecret") }}
  {{- end }}
{{- end }}
{{- range $variable, $value := mergeOverwrite $plain (.service.env | default dict) }}
- {name: {{ $variable }}, value: {{ quote $value }}}
{{- end }}
{{- end }}
