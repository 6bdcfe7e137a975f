# pbm's port has no authentication and is on the pod's loopback, so the right to forward a port is all that guards it.
# Bind this role to the people who may give every command.
apiVersion: rbac.authorization.k8s.io/v1
kind: Role
metadata:
  name: pbm
  labels: { app.kubernetes.io/name: adhdeeg }
rules:
  - apiGroups: [""]
    resources: [pods]
    resourceNames: [seed-0, seed-1, seed-2]
    verbs: [get]
  - apiGroups: [""]
    resources: [pods/portforward]
    resourceNames: [seed-0, seed-1, seed-2]
    verbs: [get, create]
