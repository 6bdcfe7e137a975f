# Seeds that also take commands from pbm: see docs/pbm.md. For GPU trainers, name ../gpu in place of ../cpu.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: adhdeeg
resources:
  - ../cpu
  - access.yaml
images:
  - { name: adhdeeg-seed, newTag: 0.1.0-pbm }
