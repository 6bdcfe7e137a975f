apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: seed
spec:
  # Keep this equal to ADHDEEG_SEED_COUNT.
  replicas: 3
  serviceName: seed
  # No seed is ready until a majority has started.
  podManagementPolicy: Parallel
  selector:
    matchLabels: { app.kubernetes.io/component: seed }
  template:
    metadata:
      labels: { app.kubernetes.io/component: seed }
    spec:
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: { app.kubernetes.io/component: seed }
      containers:
        - name: node
          image: adhdeeg-seed
          env:
            - { name: ADHDEEG_TOKEN_FILE, value: /secrets/token/token }
          resources:
            requests: { cpu: 500m, memory: 512Mi }
            limits: { cpu: "2", memory: 4Gi }
          volumeMounts:
            - { name: token, mountPath: /secrets/token, readOnly: true }
      volumes:
        - name: token
          secret: { secretName: adhdeeg-token }
---
apiVersion: v1
kind: Service
metadata:
  name: seed
spec:
  selector: { app.kubernetes.io/component: seed }
  ports:
    - { name: http, port: 4080, targetPort: http }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: seed
spec:
  minAvailable: 2
  selector:
    matchLabels: { app.kubernetes.io/component: seed }
