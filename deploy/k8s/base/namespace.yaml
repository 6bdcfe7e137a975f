apiVersion: v1
kind: Namespace
metadata:
  name: adhdeeg
  labels:
    pod-security.kubernetes.io/enforce: restricted
    # Enforcement refuses only pods. The warning is what shows a faulty Deployment when it is applied.
    pod-security.kubernetes.io/warn: restricted
