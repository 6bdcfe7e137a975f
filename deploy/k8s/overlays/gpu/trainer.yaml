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
          env:
            # Without a GPU that it can use, the node exits rather than train on the CPU.
            - { name: ADHDEEG_REQUIRE_GPU, value: "true" }
            # GKE mounts the driver here, where the system does not look by itself.
            - { name: LD_LIBRARY_PATH, value: /usr/local/nvidia/lib64 }
          resources:
            requests: { memory: 8Gi }
            limits: { memory: 16Gi, nvidia.com/gpu: 1 }
