version: v2
modules:
  - path: protos
  # Google's protos that ours import. .ci/protos copies them here from their NuGet package.
  - path: artifacts/googleapis
lint:
  use: [STANDARD]
  # As Google's AIPs ask, these methods return the resource itself.
  ignore_only:
    RPC_REQUEST_RESPONSE_UNIQUE: [protos/mizan/v1/workspace.proto]
    RPC_RESPONSE_STANDARD_NAME: [protos/mizan/v1/workspace.proto]
breaking:
  use: [FILE]
