// Compiles an inventory by gRPC: node compile.cjs HOST:PORT INVENTORY.json. Needs @grpc/grpc-js and @grpc/proto-loader.
const { readFileSync } = require("node:fs");
const grpc = require("@grpc/grpc-js");
const { loadFileDescriptorSetFromBuffer } = require("@grpc/proto-loader");

// The descriptor set holds every message of the API, so no code has to be generated.
const api = loadFileDescriptorSetFromBuffer(readFileSync(`${__dirname}/../../protos/released.binpb`));
const { InventoryService } = grpc.loadPackageDefinition(api).mizan.v1;

const [address, path] = process.argv.slice(2);
const inventory = JSON.parse(readFileSync(path, "utf8"));
const client = new InventoryService(address, grpc.credentials.createInsecure(), { "grpc.max_receive_message_length": 128 << 20 });

client.compile({ inventory }, { deadline: Date.now() + 60_000 }, (error, response) => {
  client.close();
  if (error) {
    console.error(`${grpc.status[error.code]}: ${error.details}`);
    process.exit(1);
  }
  for (const estimate of response.result.estimates) {
    console.log(estimate.category, estimate.gas, estimate.notation || estimate.emissions_t.toFixed(2));
  }
});
