apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - ../../base
# Folds are separate units, so a second trainer nearly halves a study's time.
replicas:
  - { name: trainer, count: 2 }
