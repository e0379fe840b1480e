apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: mizan
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: mizan}
  minReplicas: 2
  maxReplicas: 10
  metrics:
    - type: ContainerResource
      containerResource:
        name: cpu
        container: mizan
        target: {type: Utilization, averageUtilization: 80}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: mizan
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {}
