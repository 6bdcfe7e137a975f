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
      # Exit code 3 means published, with recordings left out. Doing it again would change nothing.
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
          # The prune comes first, so that it also runs on a night when a rebuild fails.
          initContainers:
            - name: prune
              args: ["seed:4080", dataset, prune, --keep, "7", --wait]
              image: adhdeeg-cli
              env: &token
                - name: ADHDEEG_TOKEN
                  valueFrom:
                    secretKeyRef: { name: adhdeeg-token, key: token }
              resources: &small
                requests: { cpu: 100m, memory: 128Mi }
                limits: { cpu: 500m, memory: 512Mi }
              securityContext: &locked
                allowPrivilegeEscalation: false
                readOnlyRootFilesystem: true
                capabilities: { drop: [ALL] }
          containers:
            - name: rebuild
              args: ["seed:4080", dataset, rebuild, --all, --wait]
              image: adhdeeg-cli
              env: *token
              resources: *small
              securityContext: *locked
