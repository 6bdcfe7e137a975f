apiVersion: apps/v1
kind: Deployment
metadata:
  name: trainer
spec:
  replicas: 1
  # The old pod must give up its GPU before a new one can start. Its unit goes on from a checkpoint.
  strategy: { type: Recreate }
  selector:
    matchLabels: { app.kubernetes.io/component: trainer }
  template:
    metadata:
      labels: { app.kubernetes.io/component: trainer }
    spec:
      containers:
        - name: node
          image: adhdeeg-trainer
          resources:
            requests: { cpu: "4", memory: 4Gi }
            limits: { cpu: "4", memory: 8Gi }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: trainer
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app.kubernetes.io/component: trainer }
