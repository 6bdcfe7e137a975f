# Nodes talk to one another. Commands and scrapes come only from labelled pods and namespaces.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: nodes
spec:
  podSelector: {}
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels: { adhdeeg/member: "true" }
      ports:
        - port: 4053
    - from:
        # Kustomize adds the application's own labels to a pod selector's matchLabels, and a client has none of them.
        - podSelector:
            matchExpressions:
              - { key: adhdeeg/client, operator: In, values: ["true"] }
        - namespaceSelector:
            matchLabels: { adhdeeg/client: "true" }
      ports:
        - port: 4080
