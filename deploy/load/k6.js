// Runs one of the ghz configurations with k6. deploy/load/run gives it CONFIG, and passes on TARGET, MIZAN_TOKEN and SHORTEN.
import { check } from "k6";
import grpc from "k6/net/grpc";

const config = JSON.parse(open(__ENV.CONFIG));
const request = JSON.parse(open(config["data-file"]));
const method = config.call.replace(/\.(?=\w+$)/, "/");
const metadata = __ENV.MIZAN_TOKEN ? { authorization: `Bearer ${__ENV.MIZAN_TOKEN}` } : {};
const client = new grpc.Client();
let isConnected = false;

// By reflection, each virtual user would fetch the schema while the clock runs.
client.loadProtoset("../../protos/released.binpb");

function shortened(seconds) {
  return `${(parseFloat(seconds) * 1000) / Number(__ENV.SHORTEN || 1)}ms`;
}

function scenario() {
  if (config.total) {
    return { executor: "shared-iterations", iterations: config.total, vus: config.concurrency };
  }

  if (config.rps) {
    const duration = shortened(config.duration);
    return { executor: "constant-arrival-rate", rate: config.rps, duration, preAllocatedVUs: config.concurrency };
  }

  const stages = [];
  for (let target = config["load-start"]; target <= config["load-end"]; target += config["load-step"]) {
    stages.push({ target, duration: "0s" }, { target, duration: shortened(config["load-step-duration"]) });
  }

  return { executor: "ramping-arrival-rate", stages, preAllocatedVUs: config.concurrency };
}

export const options = {
  scenarios: { profile: scenario() },
  thresholds: { checks: ["rate==1"] },
  summaryTrendStats: ["p(50)", "p(99)"],
};

function call() {
  if (!isConnected) {
    client.connect(__ENV.TARGET || config.host, { plaintext: config.insecure, timeout: "10s" });
    isConnected = true;
  }

  return client.invoke(method, request, { metadata, discardResponseMessage: true }).status;
}

export default function () {
  let status;
  try {
    status = call();
  } finally {
    // A call that throws, as when nothing listens, has failed too.
    check(status, { OK: (got) => got === grpc.StatusOK });
  }
}

export function handleSummary({ metrics, state }) {
  const { passes, fails } = metrics.checks.values;
  const percentile = (name) => `${metrics.grpc_req_duration?.values[name].toFixed(1) ?? "-"} ms`;
  const rate = Math.round((passes * 1000) / state.testRunDurationMs);
  const unsent = metrics.dropped_iterations?.values.count ?? 0;
  return {
    stdout: `${rate} calls/s, p50 ${percentile("p(50)")}, p99 ${percentile("p(99)")}; ${passes} OK, ${fails} failed, ${unsent} not sent (k6)\n`,
  };
}
