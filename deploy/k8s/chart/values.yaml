# The names of Mizan's resources are fixed, since they are its Dapr app ids. Install one release in a namespace.
image:
  repository: mizan
  # Empty means the chart's appVersion.
  tag: ""
  pullSecrets: []

auth:
  # The OpenID Connect issuer. Empty means the key `issuer` of the ConfigMap mizan-auth.
  issuer: ""
  audience: mizan
  tenantClaim: tenant
  # No authentication at all: only for a cluster of your own.
  allowAnonymous: false

# Secrets that you create.
secrets:
  # url: postgresql://USER:PASSWORD@HOST:PORT/DATABASE
  database: mizan-database
  # token: what a sidecar shows its sector.
  appToken: mizan-app-token
  # token: what an app shows its sidecar.
  daprToken: mizan-dapr-token
  # host, password: only for runs in Redis, or for events.
  redis: mizan-redis

runs:
  # postgresql, or redis for a Dapr state store.
  store: postgresql
  # Whether each stored run is announced through Redis, on the topic mizan-runs.
  events: false
  # The app ids that may subscribe.
  subscribers: []

signIn:
  clientId: mizan
  # A Secret with the key clientSecret. Empty for a public client.
  secret: ""
  roleClaim: roles
  # The address that people type, such as https://mizan.example.org.
  publicUrl: ""

maxMessageMb: 128
# How long a sector may take, and how long a stopping pod waits for its calls.
timeoutSeconds: 120
networkPolicies: true
daprNamespace: dapr-system

# The memory limit of a service sets the largest inventory that it takes. Each may also have
# env (a map of variables), nodeSelector and tolerations.
services:
  workspace:
    enabled: true
    replicas: {min: 2, max: 4}
    resources:
      requests: {cpu: 250m, memory: 512Mi}
      limits: {cpu: "2", memory: 2Gi}
  aggregator:
    replicas: {min: 2, max: 10}
    resources:
      requests: {cpu: "1", memory: 1Gi}
      limits: {cpu: "4", memory: 4Gi}
  livestock: &sector
    replicas: {min: 2, max: 10}
    resources:
      requests: {cpu: 250m, memory: 256Mi}
      limits: {cpu: "2", memory: 1Gi}
  cropland: *sector
  soils: *sector
