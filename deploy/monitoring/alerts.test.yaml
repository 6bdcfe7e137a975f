# Run with: promtool test rules deploy/monitoring/alerts.test.yaml
# Most checks list all that fires at a time, so an alert that should be quiet fails them too.
# In a series, 1x9 is ten values of 1.
rule_files: [alerts.yaml]
evaluation_interval: 1m

tests:
  - name: A healthy cluster at work raises nothing
    interval: 1m
    input_series:
      - { series: 'adhdeeg_ready{instance="seed-0"}', values: 1x180 }
      - { series: 'adhdeeg_coordinator{instance="seed-0"}', values: 1x180 }
      - { series: 'adhdeeg_coordinator{instance="seed-1"}', values: 0x180 }
      - { series: 'adhdeeg_nodes{role="seed"}', values: 3x180 }
      - { series: 'adhdeeg_nodes{role="trainer"}', values: 2x180 }
      - { series: adhdeeg_unreachable_total, values: 0x149 1x30 }
      - { series: adhdeeg_memory_bytes, values: 85x180 }
      - { series: adhdeeg_memory_limit_bytes, values: 100x180 }
      - { series: adhdeeg_store_free_bytes, values: 16x180 }
      - { series: adhdeeg_store_size_bytes, values: 100x180 }
      - { series: adhdeeg_damaged_files, values: 0x180 }
      - { series: 'adhdeeg_last_good_rebuild_timestamp_seconds{dataset="a"}', values: 0x180 }
      - { series: 'adhdeeg_failures_total{kind="job"}', values: 4x180 }
      - { series: 'adhdeeg_failures_total{kind="recording"}', values: 0+1x180 }
      - { series: 'adhdeeg_backlog{kind="recordings"}', values: 500-1x180 }
    promql_expr_test:
      - { expr: ALERTS, eval_time: 3h, exp_samples: [] }

  - name: A cluster that never was is absent
    interval: 1m
    input_series: []
    promql_expr_test:
      - expr: &firing count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 5m
        exp_samples: [{ labels: '{alertname="AdhdEegAbsent"}', value: 1 }]

  - name: A cluster that vanishes is absent, but not for a restart
    interval: 1m
    input_series:
      - { series: adhdeeg_ready, values: 1x9 stale _x2 1x16 stale }
    promql_expr_test:
      - { expr: *firing, eval_time: 12m, exp_samples: [] }
      - { expr: *firing, eval_time: 35m, exp_samples: [{ labels: '{alertname="AdhdEegAbsent"}', value: 1 }] }

  - name: Each namespace needs one coordinator
    interval: 1m
    input_series:
      - { series: adhdeeg_ready, values: 1x10 }
      - { series: 'adhdeeg_coordinator{namespace="well"}', values: 1x10 }
      - { series: 'adhdeeg_coordinator{namespace="none"}', values: 0x10 }
      - { series: 'adhdeeg_coordinator{namespace="split", instance="seed-0"}', values: 1x10 }
      - { series: 'adhdeeg_coordinator{namespace="split", instance="seed-1"}', values: 1x10 }
    promql_expr_test:
      - { expr: *firing, eval_time: 4m, exp_samples: [] }
      - expr: count by (alertname, namespace) (ALERTS{alertstate="firing"})
        eval_time: 5m
        exp_samples:
          - { labels: '{alertname="AdhdEegNoCoordinator", namespace="none"}', value: 1 }
          - { labels: '{alertname="AdhdEegTwoCoordinators", namespace="split"}', value: 1 }

  - name: A lost seed and a lost role are told after a quarter of an hour
    interval: 1m
    input_series:
      - { series: adhdeeg_ready, values: 1x20 }
      - { series: 'adhdeeg_nodes{role="seed"}', values: 2x20 }
      - { series: 'adhdeeg_nodes{role="seed", namespace="small"}', values: 1x20 }
      - { series: 'adhdeeg_nodes{role="trainer"}', values: 0x20 }
      - { series: 'adhdeeg_nodes{role="preprocess", instance="seed-0"}', values: 4x20 }
      - { series: 'adhdeeg_nodes{role="preprocess", instance="joining"}', values: 0x20 }
    promql_expr_test:
      - { expr: *firing, eval_time: 14m, exp_samples: [] }
      - expr: *firing
        eval_time: 15m
        exp_samples:
          - { labels: '{alertname="AdhdEegSeedMissing"}', value: 1 }
          - { labels: '{alertname="AdhdEegRoleMissing"}', value: 1 }

  - name: A node that stays unready, or near its memory limit, is named
    interval: 1m
    input_series:
      - { series: 'adhdeeg_ready{instance="starting"}', values: 0x4 1x15 }
      - { series: 'adhdeeg_ready{instance="stuck"}', values: 0x20 }
      - { series: 'adhdeeg_memory_bytes{instance="large"}', values: 95x20 }
      - { series: 'adhdeeg_memory_limit_bytes{instance="large"}', values: 100x20 }
    promql_expr_test:
      - { expr: *firing, eval_time: 4m, exp_samples: [] }
      - expr: count by (alertname, instance) (ALERTS{alertstate="firing"})
        eval_time: 15m
        exp_samples:
          - { labels: '{alertname="AdhdEegNodeNotReady", instance="stuck"}', value: 1 }
          - { labels: '{alertname="AdhdEegMemoryHigh", instance="large"}', value: 1 }

  - name: One loss that many nodes see is no alert, and repeated losses are
    interval: 1m
    input_series:
      - { series: adhdeeg_ready, values: 1x60 }
      - { series: 'adhdeeg_unreachable_total{instance="a"}', values: 0x9 1x29 2 3 4x20 }
      - { series: 'adhdeeg_unreachable_total{instance="b"}', values: 0x9 1x50 }
      - { series: 'adhdeeg_unreachable_total{instance="c"}', values: 0x9 1x50 }
      - { series: 'adhdeeg_unreachable_total{instance="d"}', values: 0x9 1x50 }
    promql_expr_test:
      - { expr: *firing, eval_time: 30m, exp_samples: [] }
      - { expr: *firing, eval_time: 1h, exp_samples: [{ labels: '{alertname="AdhdEegNodesKeepFailing"}', value: 1 }] }

  - name: A store warns before it is full
    interval: 1m
    input_series:
      - { series: adhdeeg_ready, values: 1x50 }
      - { series: adhdeeg_store_free_bytes, values: 10x39 2x10 }
      - { series: adhdeeg_store_size_bytes, values: 100x50 }
    promql_expr_test:
      - { expr: *firing, eval_time: 30m, exp_samples: [{ labels: '{alertname="AdhdEegStoreFilling"}', value: 1 }] }
      - expr: *firing
        eval_time: 45m
        exp_samples:
          - { labels: '{alertname="AdhdEegStoreFilling"}', value: 1 }
          - { labels: '{alertname="AdhdEegStoreFull"}', value: 1 }

  - name: Damage is told until it is mended, and a failed job for an hour
    interval: 1m
    input_series:
      - { series: adhdeeg_ready, values: 1x80 }
      - { series: adhdeeg_damaged_files, values: 0x9 2x19 0x50 }
      - { series: 'adhdeeg_failures_total{kind="job"}', values: 0x9 1x70 }
    promql_expr_test:
      - expr: *firing
        eval_time: 10m
        exp_samples:
          - { labels: '{alertname="AdhdEegDamagedFiles"}', value: 1 }
          - { labels: '{alertname="AdhdEegJobFailed"}', value: 1 }
      - { expr: *firing, eval_time: 75m, exp_samples: [] }

  # The test's clock starts at 0, so -90000 is 25 hours before its start.
  - name: A dataset that misses a night is named
    interval: 1m
    input_series:
      - { series: 'adhdeeg_last_good_rebuild_timestamp_seconds{dataset="late"}', values: "-90000x70" }
      - { series: 'adhdeeg_last_good_rebuild_timestamp_seconds{dataset="fresh"}', values: "-90000x29 1800x40" }
    alert_rule_test:
      - { alertname: AdhdEegRebuildOverdue, eval_time: 59m, exp_alerts: [] }
      - alertname: AdhdEegRebuildOverdue
        eval_time: 61m
        exp_alerts:
          - exp_labels: { severity: warning, dataset: late }
            exp_annotations: { summary: The dataset late has had no good rebuild for 26 hours. See job list. }

  - name: Work that stands still is told, and a long unit or an idle cluster is not
    interval: 1m
    input_series:
      - { series: adhdeeg_ready, values: 1x130 }
      - { series: 'adhdeeg_backlog{namespace="stuck"}', values: 6 5x130 }
      - { series: 'adhdeeg_backlog{namespace="idle"}', values: 0x130 }
      - { series: 'adhdeeg_backlog{namespace="training"}', values: 5x130 }
      - { series: 'adhdeeg_training_loss{namespace="training"}', values: 0.7-0.001x130 }
    promql_expr_test:
      - { expr: *firing, eval_time: 115m, exp_samples: [] }
      - expr: count by (alertname, namespace) (ALERTS{alertstate="firing"})
        eval_time: 125m
        exp_samples: [{ labels: '{alertname="AdhdEegWorkStalled", namespace="stuck"}', value: 1 }]
