# What seeds, preprocess nodes and trainers have in common.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: every-node
spec:
  template:
    metadata:
      labels: { adhdeeg/member: "true" }
      annotations: { prometheus.io/scrape: "true", prometheus.io/port: "4080" }
    spec:
      serviceAccountName: node
      enableServiceLinks: false
      terminationGracePeriodSeconds: 45
      securityContext:
        runAsNonRoot: true
        runAsUser: 1654
        runAsGroup: 1654
        fsGroup: 1654
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: node
          envFrom:
            - configMapRef: { name: node-settings }
          env:
            - name: ADHDEEG_HOST
              valueFrom:
                fieldRef: { fieldPath: status.podIP }
          ports:
            - { name: remoting, containerPort: 4053 }
            - { name: http, containerPort: 4080 }
          startupProbe:
            httpGet: { path: /health/live, port: http }
            periodSeconds: 2
            failureThreshold: 60
          livenessProbe:
            httpGet: { path: /health/live, port: http }
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: { path: /health/ready, port: http }
            periodSeconds: 5
            timeoutSeconds: 5
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: store, mountPath: /store }
            - { name: recordings, mountPath: /data, readOnly: true }
            - { name: remoting, mountPath: /secrets/remoting, readOnly: true }
            - { name: scratch, mountPath: /tmp }
      volumes:
        - name: store
          persistentVolumeClaim: { claimName: store }
        - name: recordings
          persistentVolumeClaim: { claimName: recordings, readOnly: true }
        - name: remoting
          secret: { secretName: adhdeeg-remoting }
        - name: scratch
          emptyDir: { sizeLimit: 40Gi }
