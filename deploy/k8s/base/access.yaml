# Nodes list pods to find the seeds, and may do nothing else.
apiVersion: v1
kind: ServiceAccount
metadata:
  name: node
---
apiVersion: rbac.authorization.k8s.io/v1
kind: Role
metadata:
  name: find-seeds
rules:
  - apiGroups: [""]
    resources: [pods]
    verbs: [list]
---
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata:
  name: find-seeds
roleRef: { apiGroup: rbac.authorization.k8s.io, kind: Role, name: find-seeds }
subjects:
  - { kind: ServiceAccount, name: node }
