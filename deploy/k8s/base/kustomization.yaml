apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: adhdeeg
labels:
  - pairs: { app.kubernetes.io/name: adhdeeg }
    includeSelectors: true
resources:
  - namespace.yaml
  - access.yaml
  - storage.yaml
  - seed.yaml
  - preprocess.yaml
  - trainer.yaml
  - nightly.yaml
  - network.yaml
configMapGenerator:
  - name: node-settings
    literals:
      - ADHDEEG_STORE=/store
      - ADHDEEG_DATA=/data
      - ADHDEEG_PORT=4053
      # Every address of both families, since the kubelet's probes come to whichever the pod has.
      - "ADHDEEG_HTTP_HOST=::"
      - ADHDEEG_HTTP_PORT=4080
      - ADHDEEG_KUBERNETES_SELECTOR=app.kubernetes.io/name=adhdeeg,app.kubernetes.io/component=seed
      - ADHDEEG_KUBERNETES_ACCOUNT=/var/run/secrets/kubernetes.io/serviceaccount
      - ADHDEEG_SEED_COUNT=3
      - ADHDEEG_TLS_CERTIFICATE=/secrets/remoting/tls.crt
      - ADHDEEG_TLS_KEY=/secrets/remoting/tls.key
      - ADHDEEG_TLS_AUTHORITY=/secrets/remoting/ca.crt
      - ADHDEEG_LOG_FORMAT=json
patches:
  - path: node.patch.yaml
    target: { kind: "Deployment|StatefulSet" }
images:
  - { name: adhdeeg-seed, newTag: 0.1.0 }
  - { name: adhdeeg-preprocess, newTag: 0.1.0 }
  - { name: adhdeeg-trainer, newTag: 0.1.0 }
  - { name: adhdeeg-cli, newTag: 0.1.0 }
