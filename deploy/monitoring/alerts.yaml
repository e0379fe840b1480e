# Rules for Prometheus. MizanDown needs the pods' labels on their targets, as the usual scrape job for annotated pods gives them.
groups:
  - name: mizan
    rules:
      - alert: MizanDown
        expr: max by (app_kubernetes_io_name) (up{app_kubernetes_io_part_of="mizan"}) == 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: No pod of {{ $labels.app_kubernetes_io_name }} answers. Read its events and its log.
      - alert: MizanCallsFail
        expr: |
          sum by (method) (rate(mizan_call_duration_seconds_count{status=~"UNAVAILABLE|INTERNAL|UNKNOWN|DEADLINE_EXCEEDED"}[5m]))
            / sum by (method) (rate(mizan_call_duration_seconds_count[5m])) > 0.05
        for: 10m
        labels: {severity: critical}
        annotations:
          summary: Over 5% of calls to {{ $labels.method }} fail. Their errors name the sector or the store at fault.
      - alert: MizanShedsLoad
        expr: |
          sum by (method) (rate(mizan_call_duration_seconds_count{status="RESOURCE_EXHAUSTED"}[5m]))
            / sum by (method) (rate(mizan_call_duration_seconds_count[5m])) > 0.05
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: Over 5% of calls to {{ $labels.method }} are turned away. Allow more replicas.
      - alert: MizanWaitsForMemory
        expr: mizan_calls_waiting > 0 and mizan_memory_reserved_bytes / mizan_memory_limit_bytes > 0.5
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: Large calls queue on {{ $labels.instance }}. Raise its memory limit.
      # A counter starts at its first count, which increase() does not see.
      - alert: MizanRunDamaged
        expr: |
          increase(mizan_call_duration_seconds_count{status="DATA_LOSS"}[1h]) > 0
            or (mizan_call_duration_seconds_count{status="DATA_LOSS"} unless mizan_call_duration_seconds_count{status="DATA_LOSS"} offset 1h)
        labels: {severity: critical}
        annotations:
          summary: Stored data has failed its checksum. Restore it from a backup.
