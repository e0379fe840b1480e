{{- /* Callers' sidecars keep a pod's address for 20 seconds, so the pod serves on for longer than that. */}}
{{- $preStop := 30 }}
{{- $stopping := add $preStop .Values.timeoutSeconds }}
{{- range $name, $service := .Values.services }}
{{- if dig "enabled" true $service }}
{{- $component := include "mizan.component" $name }}
---
apiVersion: apps/v1
kind: Deployment
{{ include "mizan.serviceMetadata" $name }}
spec:
  selector:
    matchLabels:
      {{- include "mizan.selector" $name | nindent 6 }}
  template:
    metadata:
      labels:
        app.kubernetes.io/part-of: mizan
        {{- include "mizan.selector" $name | nindent 8 }}
      annotations:
        dapr.io/enabled: "true"
        dapr.io/app-id: mizan-{{ $name }}
        dapr.io/app-protocol: grpc
        dapr.io/app-port: "8081"
        dapr.io/config: mizan-{{ $component }}
        dapr.io/max-body-size: {{ $.Values.maxMessageMb }}Mi
        dapr.io/api-token-secret: {{ $.Values.secrets.daprToken | quote }}
        {{- if eq $component "sector" }}
        dapr.io/app-token-secret: {{ $.Values.secrets.appToken | quote }}
        {{- end }}
        {{- /* The pod has no service-account token, and daprd exits if that store cannot load. */}}
        dapr.io/disable-builtin-k8s-secret-store: "true"
        {{- /* The sidecar outlives the calls in flight, and stops once the app no longer answers. */}}
        dapr.io/block-shutdown-duration: {{ add $stopping 5 }}s
        dapr.io/enable-app-health-check: "true"
        dapr.io/app-health-probe-interval: "3"
        dapr.io/app-health-probe-timeout: "2500"
        dapr.io/sidecar-cpu-request: 100m
        dapr.io/sidecar-memory-request: 128Mi
        dapr.io/sidecar-memory-limit: 1Gi
        dapr.io/sidecar-seccomp-profile-type: RuntimeDefault
        prometheus.io/scrape: "true"
        prometheus.io/port: "8080"
    spec:
      terminationGracePeriodSeconds: {{ add $stopping 15 }}
      {{- /* Service links would set variables that start with MIZAN_. */}}
      enableServiceLinks: false
      automountServiceAccountToken: false
      securityContext:
        runAsNonRoot: true
        seccompProfile: {type: RuntimeDefault}
      {{- with $.Values.image.pullSecrets }}
      imagePullSecrets:
        {{- range . }}
        - name: {{ quote . }}
        {{- end }}
      {{- end }}
      {{- with pick $service "nodeSelector" "tolerations" }}
      {{- toYaml . | nindent 6 }}
      {{- end }}
      containers:
        - name: mizan
          image: {{ printf "%s:%s" $.Values.image.repository ($.Values.image.tag | default $.Chart.AppVersion) | quote }}
          args:
            - Mizan.{{ title $name }}.dll
            {{- if and (eq $name "aggregator") (eq $.Values.runs.store "redis") }}
            - --state-store
            - mizan-runs
            {{- end }}
            {{- if and (eq $name "aggregator") $.Values.runs.events }}
            - --pubsub
            - mizan-events
            {{- end }}
          ports:
            - {name: http, containerPort: 8080}
            - {name: grpc, containerPort: 8081}
          env:
            {{- include "mizan.env" (dict "name" $name "service" $service "Values" $.Values) | trim | nindent 12 }}
          envFrom:
            - configMapRef: {name: mizan-telemetry, optional: true}
          startupProbe:
            grpc: {port: 8081, service: liveness}
            periodSeconds: 1
            failureThreshold: 60
          livenessProbe:
            grpc: {port: 8081, service: liveness}
            timeoutSeconds: 5
          readinessProbe:
            grpc: {port: 8081, service: readiness}
            timeoutSeconds: 6
          lifecycle:
            preStop:
              sleep: {seconds: {{ $preStop }}}
          resources:
            {{- toYaml $service.resources | nindent 12 }}
          securityContext:
            runAsUser: 1654
            readOnlyRootFilesystem: true
            allowPrivilegeEscalation: false
            capabilities: {drop: [ALL]}
          {{- if eq $name "workspace" }}
          {{- /* An upload waits in a temporary file. */}}
          volumeMounts:
            - {name: uploads, mountPath: /tmp}
      volumes:
        - name: uploads
          emptyDir: {sizeLimit: 4Gi}
          {{- end }}
---
apiVersion: v1
kind: Service
{{ include "mizan.serviceMetadata" $name }}
spec:
  selector:
    {{- include "mizan.selector" $name | nindent 4 }}
  ports:
    - {name: http, port: 8080, targetPort: http}
    - {name: grpc, port: 8081, targetPort: grpc, appProtocol: kubernetes.io/h2c}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
{{ include "mizan.serviceMetadata" $name }}
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: mizan-{{ $name }}}
  minReplicas: {{ $service.replicas.min }}
  maxReplicas: {{ $service.replicas.max }}
  metrics:
    - type: ContainerResource
      containerResource:
        name: cpu
        container: mizan
        target: {type: Utilization, averageUtilization: 80}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
{{ include "mizan.serviceMetadata" $name }}
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      {{- include "mizan.selector" $name | nindent 6 }}
{{- end }}
{{- end }}
