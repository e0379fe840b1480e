apiVersion: apps/v1
kind: Deployment
metadata:
  name: mizan
spec:
  template:
    metadata:
      annotations:
        dapr.io/enabled: "true"
        dapr.io/app-protocol: grpc
        dapr.io/app-port: "8081"
        # The same limit as MIZAN_MAX_MESSAGE_MB.
        dapr.io/max-body-size: 128Mi
        dapr.io/api-token-secret: mizan-dapr-token
        # The sidecar outlives the calls in flight.
        dapr.io/block-shutdown-duration: 125s
        dapr.io/sidecar-cpu-request: 100m
        dapr.io/sidecar-memory-request: 128Mi
        dapr.io/sidecar-memory-limit: 1Gi
        dapr.io/sidecar-seccomp-profile-type: RuntimeDefault
        prometheus.io/scrape: "true"
        prometheus.io/port: "8080"
    spec:
      terminationGracePeriodSeconds: 135
      # Service links would set variables that start with MIZAN_.
      enableServiceLinks: false
      automountServiceAccountToken: false
      securityContext:
        runAsNonRoot: true
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: mizan
          image: mizan
          ports:
            - {name: http, containerPort: 8080}
            - {name: grpc, containerPort: 8081}
          env:
            - {name: MIZAN_HOST, value: 0.0.0.0}
            - {name: MIZAN_PORT, value: "8080"}
            - {name: MIZAN_GRPC_PORT, value: "8081"}
            - {name: MIZAN_MAX_MESSAGE_MB, value: "128"}
            # With diagnostics off, .NET writes nothing to /tmp.
            - {name: DOTNET_EnableDiagnostics, value: "0"}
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
            timeoutSeconds: 3
          lifecycle:
            # Time for the pod to leave its Service before it stops listening.
            preStop:
              sleep: {seconds: 5}
          resources:
            requests: {cpu: 250m, memory: 256Mi}
            limits: {cpu: "2", memory: 1Gi}
          securityContext:
            runAsUser: 1654
            readOnlyRootFilesystem: true
            allowPrivilegeEscalation: false
            capabilities: {drop: [ALL]}
