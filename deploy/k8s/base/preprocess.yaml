apiVersion: apps/v1
kind: Deployment
metadata:
  name: preprocess
spec:
  selector:
    matchLabels: { app.kubernetes.io/component: preprocess }
  template:
    metadata:
      labels: { app.kubernetes.io/component: preprocess }
    spec:
      containers:
        - name: node
          image: adhdeeg-preprocess
          # A node sizes its pool to its CPU limit.
          resources:
            requests: { cpu: "4", memory: 1Gi }
            limits: { cpu: "4", memory: 4Gi }
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: preprocess
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: preprocess }
  minReplicas: 1
  maxReplicas: 20
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: { type: Utilization, averageUtilization: 60 }
  behavior:
    scaleDown:
      stabilizationWindowSeconds: 120
      policies:
        - { type: Percent, value: 25, periodSeconds: 30 }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: preprocess
spec:
  maxUnavailable: 25%
  selector:
    matchLabels: { app.kubernetes.io/component: preprocess }
