# Prometheus's alert rules: see docs/monitoring.md. The label namespace, where series have it, keeps clusters apart.
groups:
  - name: adhdeeg-cluster
    rules:
      # Every other rule needs a series to look at, so all are silent when this one fires.
      - alert: AdhdEegAbsent
        expr: absent(adhdeeg_ready)
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: No node is being scraped. Check the pods, and that Prometheus has the label adhdeeg/client=true.

      - alert: AdhdEegNoCoordinator
        expr: sum by (namespace) (adhdeeg_coordinator) == 0
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: No seed coordinates jobs. Start a majority of the seeds.

      - alert: AdhdEegTwoCoordinators
        expr: sum by (namespace) (adhdeeg_coordinator) > 1
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: The seeds have formed more than one cluster. Restart them all.

      # A cluster has one seed or three, so two means that one is lost.
      - alert: AdhdEegSeedMissing
        expr: max by (namespace) (adhdeeg_nodes{role="seed"}) == 2
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: Only two seeds are up, and losing another would stop the cluster. See cluster show.

      - alert: AdhdEegRoleMissing
        expr: max by (namespace, role) (adhdeeg_nodes{role!="seed"}) == 0
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: No {{ $labels.role }} node is up, so jobs that need one will wait.

      - alert: AdhdEegNodeNotReady
        expr: adhdeeg_ready == 0
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: The node {{ $labels.instance }} is not ready. Its /health/ready says why.

      # Each node counts every loss that it sees, so the counts are not added up.
      - alert: AdhdEegNodesKeepFailing
        expr: max by (namespace) (increase(adhdeeg_unreachable_total[1h])) > 3
        labels: { severity: warning }
        annotations:
          summary: Nodes keep becoming unreachable. Look for pods that were killed for their memory.

      - alert: AdhdEegMemoryHigh
        expr: adhdeeg_memory_bytes / adhdeeg_memory_limit_bytes > 0.9
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: The node {{ $labels.instance }} uses over 90 % of its memory. Raise its limit.

  - name: adhdeeg-store
    rules:
      - alert: AdhdEegStoreFilling
        expr: min by (namespace) (adhdeeg_store_free_bytes / adhdeeg_store_size_bytes) < 0.15
        for: 30m
        labels: { severity: warning }
        annotations:
          summary: Under 15 % of the store's volume is free. Run dataset prune, or enlarge it.

      - alert: AdhdEegStoreFull
        expr: min by (namespace) (adhdeeg_store_free_bytes / adhdeeg_store_size_bytes) < 0.03
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: Under 3 % of the store's volume is free, and jobs will fail. Run dataset prune, or enlarge it.

      - alert: AdhdEegDamagedFiles
        expr: max by (namespace) (adhdeeg_damaged_files) > 0
        labels: { severity: critical }
        annotations:
          summary: The store has damaged files that could not be mended. Run dataset verify to name them.

  - name: adhdeeg-jobs
    rules:
      # A day, and two hours for the rebuild itself.
      - alert: AdhdEegRebuildOverdue
        expr: time() - max by (namespace, dataset) (adhdeeg_last_good_rebuild_timestamp_seconds) > 26 * 3600
        labels: { severity: warning }
        annotations:
          summary: The dataset {{ $labels.dataset }} has had no good rebuild for 26 hours. See job list.

      - alert: AdhdEegJobFailed
        expr: sum by (namespace) (increase(adhdeeg_failures_total{kind="job"}[1h])) > 0
        labels: { severity: warning }
        annotations:
          summary: A job failed in the last hour. See job list.

      # One unit of training may take hours, but its loss then keeps changing.
      - alert: AdhdEegWorkStalled
        expr: |
          sum by (namespace) (adhdeeg_backlog) > 0
          unless sum by (namespace) (changes(adhdeeg_backlog[1h])) > 0
          unless sum by (namespace) (changes(adhdeeg_training_loss[1h])) > 0
        for: 1h
        labels: { severity: warning }
        annotations:
          summary: Jobs have work left, and have made no progress for two hours. See job list.
