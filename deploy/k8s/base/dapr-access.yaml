# A sector answers the aggregator's Estimate calls and nothing else. In another namespace, change `namespace` below.
apiVersion: dapr.io/v1alpha1
kind: Configuration
metadata:
  name: mizan-sector
spec:
  accessControl:
    defaultAction: deny
    trustDomain: public
    policies:
      - appId: mizan-aggregator
        namespace: mizan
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
spec:
  accessControl:
    defaultAction: allow
    trustDomain: public
