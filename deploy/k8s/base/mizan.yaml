# Made from the chart by deploy/k8s/render. Change the chart, or patch this in an overlay.
---
# A pod of Mizan takes only the traffic that these allow. Label namespaces to let them in:
# mizan/client=true to call Mizan, mizan/monitoring=true to scrape metrics and receive telemetry.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: mizan-metrics
  labels:
    app.kubernetes.io/part-of: mizan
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
  labels:
    app.kubernetes.io/part-of: mizan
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
  labels:
    app.kubernetes.io/part-of: mizan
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
            matchLabels: {kubernetes.io/metadata.name: "dapr-system"}
        - namespaceSelector:
            matchLabels: {mizan/monitoring: "true"}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: mizan-aggregator
  labels:
    app.kubernetes.io/part-of: mizan
    app.kubernetes.io/name: mizan-aggregator
    app.kubernetes.io/component: aggregator
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: mizan-aggregator
      app.kubernetes.io/component: aggregator
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: mizan-cropland
  labels:
    app.kubernetes.io/part-of: mizan
    app.kubernetes.io/name: mizan-cropland
    app.kubernetes.io/component: sector
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: mizan-cropland
      app.kubernetes.io/component: sector
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: mizan-livestock
  labels:
    app.kubernetes.io/part-of: mizan
    app.kubernetes.io/name: mizan-livestock
    app.kubernetes.io/component: sector
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: mizan-livestock
      app.kubernetes.io/component: sector
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: mizan-soils
  labels:
    app.kubernetes.io/part-of: mizan
    app.kubernetes.io/name: mizan-soils
    app.kubernetes.io/component: sector
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: mizan-soils
      app.kubernetes.io/component: sector
---
apiVersion: v1
kind: Service
metadata:
  name: mizan-aggregator
  labels:
    app.kubernetes.io/part-of: mizan
    app.kubernetes.io/name: mizan-aggregator
    app.kubernetes.io/component: aggregator
spec:
  selector:
    app.kubernetes.io/name: mizan-aggregator
    app.kubernetes.io/component: aggregator
  ports:
    - {name: http, port: 8080, targetPort: http}
    - {name: grpc, port: 8081, targetPort: grpc, appProtocol: kubernetes.io/h2c}
---
apiVersion: v1
kind: Service
metadata:
  name: mizan-cropland
  labels:
    app.kubernetes.io/part-of: mizan
    app.kubernetes.io/name: mizan-cropland
    app.kubernetes.io/component: sector
spec:
  selector:
    app.kubernetes.io/name: mizan-cropland
    app.kubernetes.io/component: sector
  ports:
    - {name: http, port: 8080, targetPort: http}
    - {name: grpc, port: 8081, targetPort: grpc, appProtocol: kubernetes.io/h2c}
---
apiVersion: v1
kind: Service
metadata:
  name: mizan-livestock
  labels:
    app.kubernetes.io/part-of: mizan
    app.kubernetes.io/name: mizan-livestock
    app.kubernetes.io/component: sector
spec:
  selector:
    app.kubernetes.io/name: mizan-livestock
    app.kubernetes.io/component: sector
  ports:
    - {name: http, port: 8080, targetPort: http}
    - {name: grpc, port: 8081, targetPort: grpc, appProtocol: kubernetes.io/h2c}
---
apiVersion: v1
kind: Service
metadata:
  name: mizan-soils
  labels:
    app.kubernetes.io/part-of: mizan
    app.kubernetes.io/name: mizan-soils
    app.kubernetes.io/component: sector
spec:
  selector:
    app.kubernetes.io/name: mizan-soils
    app.kubernetes.io/component: sector
  ports:
    - {name: http, port: 8080, targetPort: http}
    - {name: grpc, port: 8081, targetPort: grpc, appProtocol: kubernetes.io/h2c}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: mizan-aggregator
  labels:
    app.kubernetes.io/part-of: mizan
    app.kubernetes.io/name: mizan-aggregator
    app.kubernetes.io/component: aggregator
spec:
  selector:
    matchLabels:
      app.kubernetes.io/name: mizan-aggregator
      app.kubernetes.io/component: aggregator
  template:
    metadata:
      labels:
        app.kubernetes.io/part-of: mizan
        app.kubernetes.io/name: mizan-aggregator
        app.kubernetes.io/component: aggregator
      annotations:
        dapr.io/enabled: "true"
        dapr.io/app-id: mizan-aggregator
        dapr.io/app-protocol: grpc
        dapr.io/app-port: "8081"
        dapr.io/config: mizan-aggregator
        dapr.io/max-body-size: 128Mi
        dapr.io/api-token-secret: "mizan-dapr-token"
        dapr.io/disable-builtin-k8s-secret-store: "true"
        dapr.io/block-shutdown-duration: 155s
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
      terminationGracePeriodSeconds: 165
      enableServiceLinks: false
      automountServiceAccountToken: false
      securityContext:
        runAsNonRoot: true
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: mizan
          image: "mizan:1.0.0"
          args:
            - Mizan.Aggregator.dll
            - --state-store
            - mizan-runs
            - --pubsub
            - mizan-events
          ports:
            - {name: http, containerPort: 8080}
            - {name: grpc, containerPort: 8081}
          env:
            - name: DAPR_API_TOKEN
              valueFrom:
                secretKeyRef: {name: "mizan-dapr-token", key: token}
            - name: MIZAN_JWT_ISSUER
              valueFrom:
                configMapKeyRef: {name: mizan-auth, key: issuer}
            - {name: DOTNET_EnableDiagnostics, value: "0"}
            - {name: MIZAN_GRPC_PORT, value: "8081"}
            - {name: MIZAN_HOST, value: "0.0.0.0"}
            - {name: MIZAN_JWT_AUDIENCE, value: "mizan"}
            - {name: MIZAN_JWT_TENANT_CLAIM, value: "tenant"}
            - {name: MIZAN_MAX_MESSAGE_MB, value: "128"}
            - {name: MIZAN_PORT, value: "8080"}
            - {name: MIZAN_TIMEOUT_SECONDS, value: "120"}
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
              sleep: {seconds: 30}
          resources:
            limits:
              cpu: "4"
              memory: 4Gi
            requests:
              cpu: "1"
              memory: 1Gi
          securityContext:
            runAsUser: 1654
            readOnlyRootFilesystem: true
            allowPrivilegeEscalation: false
            capabilities: {drop: [ALL]}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: mizan-cropland
  labels:
    app.kubernetes.io/part-of: mizan
    app.kubernetes.io/name: mizan-cropland
    app.kubernetes.io/component: sector
spec:
  selector:
    matchLabels:
      app.kubernetes.io/name: mizan-cropland
      app.kubernetes.io/component: sector
  template:
    metadata:
      labels:
        app.kubernetes.io/part-of: mizan
        app.kubernetes.io/name: mizan-cropland
        app.kubernetes.io/component: sector
      annotations:
        dapr.io/enabled: "true"
        dapr.io/app-id: mizan-cropland
        dapr.io/app-protocol: grpc
        dapr.io/app-port: "8081"
        dapr.io/config: mizan-sector
        dapr.io/max-body-size: 128Mi
        dapr.io/api-token-secret: "mizan-dapr-token"
        dapr.io/app-token-secret: "mizan-app-token"
        dapr.io/disable-builtin-k8s-secret-store: "true"
        dapr.io/block-shutdown-duration: 155s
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
      terminationGracePeriodSeconds: 165
      enableServiceLinks: false
      automountServiceAccountToken: false
      securityContext:
        runAsNonRoot: true
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: mizan
          image: "mizan:1.0.0"
          args:
            - Mizan.Cropland.dll
          ports:
            - {name: http, containerPort: 8080}
            - {name: grpc, containerPort: 8081}
          env:
            - name: APP_API_TOKEN
              valueFrom:
                secretKeyRef: {name: "mizan-app-token", key: token}
            - {name: DOTNET_EnableDiagnostics, value: "0"}
            - {name: MIZAN_GRPC_PORT, value: "8081"}
            - {name: MIZAN_HOST, value: "0.0.0.0"}
            - {name: MIZAN_MAX_MESSAGE_MB, value: "128"}
            - {name: MIZAN_PORT, value: "8080"}
            - {name: MIZAN_TIMEOUT_SECONDS, value: "120"}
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
              sleep: {seconds: 30}
          resources:
            limits:
              cpu: "2"
              memory: 1Gi
            requests:
              cpu: 250m
              memory: 256Mi
          securityContext:
            runAsUser: 1654
            readOnlyRootFilesystem: true
            allowPrivilegeEscalation: false
            capabilities: {drop: [ALL]}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: mizan-livestock
  labels:
    app.kubernetes.io/part-of: mizan
    app.kubernetes.io/name: mizan-livestock
    app.kubernetes.io/component: sector
spec:
  selector:
    matchLabels:
      app.kubernetes.io/name: mizan-livestock
      app.kubernetes.io/component: sector
  template:
    metadata:
      labels:
        app.kubernetes.io/part-of: mizan
        app.kubernetes.io/name: mizan-livestock
        app.kubernetes.io/component: sector
      annotations:
        dapr.io/enabled: "true"
        dapr.io/app-id: mizan-livestock
        dapr.io/app-protocol: grpc
        dapr.io/app-port: "8081"
        dapr.io/config: mizan-sector
        dapr.io/max-body-size: 128Mi
        dapr.io/api-token-secret: "mizan-dapr-token"
        dapr.io/app-token-secret: "mizan-app-token"
        dapr.io/disable-builtin-k8s-secret-store: "true"
        dapr.io/block-shutdown-duration: 155s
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
      terminationGracePeriodSeconds: 165
      enableServiceLinks: false
      automountServiceAccountToken: false
      securityContext:
        runAsNonRoot: true
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: mizan
          image: "mizan:1.0.0"
          args:
            - Mizan.Livestock.dll
          ports:
            - {name: http, containerPort: 8080}
            - {name: grpc, containerPort: 8081}
          env:
            - name: APP_API_TOKEN
              valueFrom:
                secretKeyRef: {name: "mizan-app-token", key: token}
            - {name: DOTNET_EnableDiagnostics, value: "0"}
            - {name: MIZAN_GRPC_PORT, value: "8081"}
            - {name: MIZAN_HOST, value: "0.0.0.0"}
            - {name: MIZAN_MAX_MESSAGE_MB, value: "128"}
            - {name: MIZAN_PORT, value: "8080"}
            - {name: MIZAN_TIMEOUT_SECONDS, value: "120"}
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
              sleep: {seconds: 30}
          resources:
            limits:
              cpu: "2"
              memory: 1Gi
            requests:
              cpu: 250m
              memory: 256Mi
          securityContext:
            runAsUser: 1654
            readOnlyRootFilesystem: true
            allowPrivilegeEscalation: false
            capabilities: {drop: [ALL]}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: mizan-soils
  labels:
    app.kubernetes.io/part-of: mizan
    app.kubernetes.io/name: mizan-soils
    app.kubernetes.io/component: sector
spec:
  selector:
    matchLabels:
      app.kubernetes.io/name: mizan-soils
      app.kubernetes.io/component: sector
  template:
    metadata:
      labels:
        app.kubernetes.io/part-of: mizan
        app.kubernetes.io/name: mizan-soils
        app.kubernetes.io/component: sector
      annotations:
        dapr.io/enabled: "true"
        dapr.io/app-id: mizan-soils
        dapr.io/app-protocol: grpc
        dapr.io/app-port: "8081"
        dapr.io/config: mizan-sector
        dapr.io/max-body-size: 128Mi
        dapr.io/api-token-secret: "mizan-dapr-token"
        dapr.io/app-token-secret: "mizan-app-token"
        dapr.io/disable-builtin-k8s-secret-store: "true"
        dapr.io/block-shutdown-duration: 155s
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
      terminationGracePeriodSeconds: 165
      enableServiceLinks: false
      automountServiceAccountToken: false
      securityContext:
        runAsNonRoot: true
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: mizan
          image: "mizan:1.0.0"
          args:
            - Mizan.Soils.dll
          ports:
            - {name: http, containerPort: 8080}
            - {name: grpc, containerPort: 8081}
          env:
            - name: APP_API_TOKEN
              valueFrom:
                secretKeyRef: {name: "mizan-app-token", key: token}
            - {name: DOTNET_EnableDiagnostics, value: "0"}
            - {name: MIZAN_GRPC_PORT, value: "8081"}
            - {name: MIZAN_HOST, value: "0.0.0.0"}
            - {name: MIZAN_MAX_MESSAGE_MB, value: "128"}
            - {name: MIZAN_PORT, value: "8080"}
            - {name: MIZAN_TIMEOUT_SECONDS, value: "120"}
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
              sleep: {seconds: 30}
          resources:
            limits:
              cpu: "2"
              memory: 1Gi
            requests:
              cpu: 250m
              memory: 256Mi
          securityContext:
            runAsUser: 1654
            readOnlyRootFilesystem: true
            allowPrivilegeEscalation: false
            capabilities: {drop: [ALL]}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: mizan-aggregator
  labels:
    app.kubernetes.io/part-of: mizan
    app.kubernetes.io/name: mizan-aggregator
    app.kubernetes.io/component: aggregator
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: mizan-aggregator}
  minReplicas: 2
  maxReplicas: 10
  metrics:
    - type: ContainerResource
      containerResource:
        name: cpu
        container: mizan
        target: {type: Utilization, averageUtilization: 80}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: mizan-cropland
  labels:
    app.kubernetes.io/part-of: mizan
    app.kubernetes.io/name: mizan-cropland
    app.kubernetes.io/component: sector
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: mizan-cropland}
  minReplicas: 2
  maxReplicas: 10
  metrics:
    - type: ContainerResource
      containerResource:
        name: cpu
        container: mizan
        target: {type: Utilization, averageUtilization: 80}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: mizan-livestock
  labels:
    app.kubernetes.io/part-of: mizan
    app.kubernetes.io/name: mizan-livestock
    app.kubernetes.io/component: sector
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: mizan-livestock}
  minReplicas: 2
  maxReplicas: 10
  metrics:
    - type: ContainerResource
      containerResource:
        name: cpu
        container: mizan
        target: {type: Utilization, averageUtilization: 80}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: mizan-soils
  labels:
    app.kubernetes.io/part-of: mizan
    app.kubernetes.io/name: mizan-soils
    app.kubernetes.io/component: sector
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: mizan-soils}
  minReplicas: 2
  maxReplicas: 10
  metrics:
    - type: ContainerResource
      containerResource:
        name: cpu
        container: mizan
        target: {type: Utilization, averageUtilization: 80}
---
apiVersion: dapr.io/v1alpha1
kind: Component
metadata:
  name: mizan-events
  labels:
    app.kubernetes.io/part-of: mizan
scopes: ["mizan-aggregator"]
spec:
  type: pubsub.redis
  version: v1
  metadata:
    - name: redisHost
      secretKeyRef: {name: "mizan-redis", key: host}
    - name: redisPassword
      secretKeyRef: {name: "mizan-redis", key: password}
---
apiVersion: dapr.io/v1alpha1
kind: Component
metadata:
  name: mizan-runs
  labels:
    app.kubernetes.io/part-of: mizan
scopes: ["mizan-aggregator"]
spec:
  type: state.redis
  version: v1
  metadata:
    - name: redisHost
      secretKeyRef: {name: "mizan-redis", key: host}
    - name: redisPassword
      secretKeyRef: {name: "mizan-redis", key: password}
---
# A sector answers the aggregator's Estimate calls and nothing else.
apiVersion: dapr.io/v1alpha1
kind: Configuration
metadata:
  name: mizan-sector
  labels:
    app.kubernetes.io/part-of: mizan
spec:
  accessControl:
    defaultAction: deny
    trustDomain: public
    policies:
      - appId: mizan-aggregator
        namespace: "mizan"
        trustDomain: public
        defaultAction: deny
        operations:
          - {name: /mizan.v1.LivestockService/Estimate, action: allow}
          - {name: /mizan.v1.CroplandService/Estimate, action: allow}
          - {name: /mizan.v1.SoilsService/Estimate, action: allow}
---
# Any app may call the aggregator, which checks bearer tokens itself.
apiVersion: dapr.io/v1alpha1
kind: Configuration
metadata:
  name: mizan-aggregator
  labels:
    app.kubernetes.io/part-of: mizan
spec:
  accessControl:
    defaultAction: allow
    trustDomain: public
---
# Only UNAVAILABLE (14) is retried: bad input stays bad, and retrying an overloaded sector adds to its load.
# There is no circuit breaker, since it would count bad input as failure. Deadlines come from the caller.
apiVersion: dapr.io/v1alpha1
kind: Resiliency
metadata:
  name: mizan
  labels:
    app.kubernetes.io/part-of: mizan
scopes: [mizan-aggregator]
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
