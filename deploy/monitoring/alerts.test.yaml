# promtool test rules deploy/monitoring/alerts.test.yaml
rule_files: [alerts.yaml]
tests:
  - name: bad input, one lost pod and a short queue raise nothing
    interval: 1m
    input_series:
      - {series: 'mizan_call_duration_seconds_count{method="m", status="INVALID_ARGUMENT"}', values: 0+100x30}
      - {series: 'mizan_call_duration_seconds_count{method="m", status="UNAVAILABLE"}', values: 0+1x30}
      - {series: 'up{app_kubernetes_io_part_of="mizan", app_kubernetes_io_name="mizan-soils", instance="a"}', values: 0x30}
      - {series: 'up{app_kubernetes_io_part_of="mizan", app_kubernetes_io_name="mizan-soils", instance="b"}', values: 1x30}
      - {series: 'mizan_calls_waiting{instance="b"}', values: 0x20 3x10}
      - {series: 'mizan_memory_reserved_bytes{instance="b"}', values: 90x30}
      - {series: 'mizan_memory_limit_bytes{instance="b"}', values: 100x30}
    promql_expr_test:
      - {expr: 'ALERTS{alertstate="firing"}', eval_time: 30m, exp_samples: []}
  - name: each alert fires
    interval: 1m
    input_series:
      - {series: 'mizan_call_duration_seconds_count{method="m", status="OK"}', values: 0+80x30}
      - {series: 'mizan_call_duration_seconds_count{method="m", status="UNAVAILABLE"}', values: 0+10x30}
      - {series: 'mizan_call_duration_seconds_count{method="m", status="RESOURCE_EXHAUSTED"}', values: 0+10x30}
      - {series: 'mizan_call_duration_seconds_count{method="g", status="DATA_LOSS"}', values: _x20 1x10}
      - {series: 'up{app_kubernetes_io_part_of="mizan", app_kubernetes_io_name="mizan-soils", instance="a"}', values: 0x30}
      - {series: 'mizan_calls_waiting{instance="b"}', values: 3x30}
      - {series: 'mizan_memory_reserved_bytes{instance="b"}', values: 90x30}
      - {series: 'mizan_memory_limit_bytes{instance="b"}', values: 100x30}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 30m
        exp_samples:
          - {labels: '{alertname="MizanDown"}', value: 1}
          - {labels: '{alertname="MizanCallsFail"}', value: 1}
          - {labels: '{alertname="MizanShedsLoad"}', value: 1}
          - {labels: '{alertname="MizanWaitsForMemory"}', value: 1}
          - {labels: '{alertname="MizanRunDamaged"}', value: 1}
