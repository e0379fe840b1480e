apiVersion: apps/v1
kind: Deployment
metadata:
  name: mizan-redis
spec:
  selector:
    matchLabels: {app.kubernetes.io/name: mizan-redis}
  template:
    metadata:
      labels: {app.kubernetes.io/name: mizan-redis}
    spec:
      automountServiceAccountToken: false
      containers:
        - name: redis
          image: redis:7-alpine
          args: [--save, "", --requirepass, $(PASSWORD)]
          env:
            - name: PASSWORD
              valueFrom:
                secretKeyRef: {name: mizan-redis, key: password}
          readinessProbe:
            tcpSocket: {port: 6379}
          resources:
            requests: {cpu: 50m, memory: 64Mi}
            limits: {memory: 512Mi}
          securityContext:
            runAsNonRoot: true
            runAsUser: 999
            readOnlyRootFilesystem: true
            allowPrivilegeEscalation: false
            capabilities: {drop: [ALL]}
            seccompProfile: {type: RuntimeDefault}
---
apiVersion: v1
kind: Service
metadata:
  name: mizan-redis
spec:
  selector: {app.kubernetes.io/name: mizan-redis}
  ports: [{port: 6379}]
