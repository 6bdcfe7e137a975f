apiVersion: batch/v1
kind: CronJob
metadata:
  name: nightly
spec:
  schedule: "0 2 * * *"
  timeZone: Etc/UTC
  concurrencyPolicy: Forbid
  startingDeadlineSeconds: 7200
  jobTemplate:
    spec:
      backoffLimit: 2
      activeDeadlineSeconds: 72000
      # Exit code 3 means done, with recordings left out or damage that needs a person.
      # Doing it again would change nothing.
      podFailurePolicy:
        rules:
          - action: FailJob
            onExitCodes: { operator: In, values: [2, 3] }
      template:
        metadata:
          labels: { app.kubernetes.io/component: nightly, adhdeeg/client: "true" }
        spec:
          restartPolicy: Never
          automountServiceAccountToken: false
          enableServiceLinks: false
          securityContext:
            runAsNonRoot: true
            runAsUser: 1654
            seccompProfile: { type: RuntimeDefault }
          containers:
            - name: nightly
              args: ["seed:4080", dataset, nightly, --wait]
              image: adhdeeg-cli
              env:
                - { name: ADHDEEG_USER, value: nightly }
                - name: ADHDEEG_TOKEN
                  valueFrom:
                    secretKeyRef: { name: adhdeeg-token, key: token }
              resources:
                requests: { cpu: 100m, memory: 128Mi }
                limits: { cpu: 500m, memory: 512Mi }
              securityContext:
                allowPrivilegeEscalation: false
                readOnlyRootFilesystem: true
                capabilities: { drop: [ALL] }
