apiVersion: apps/v1
kind: Deployment
metadata:
  name: trainer
  namespace: adhdeeg
spec:
  template:
    spec:
      tolerations:
        - { key: nvidia.com/gpu, operator: Exists, effect: NoSchedule }
      containers:
        - name: node
          resources:
            requests: { memory: 8Gi }
            limits: { memory: 16Gi, nvidia.com/gpu: 1 }
