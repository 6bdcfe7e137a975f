apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - ../../base
images:
  - { name: adhdeeg-trainer, newTag: 0.1.0-cuda }
patches:
  - path: trainer.yaml
