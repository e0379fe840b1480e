version: v2
modules:
  - path: protos
  # Google's protos that ours import. .ci/protos copies them here from their NuGet package.
  - path: artifacts/googleapis
lint:
  use: [STANDARD]
breaking:
  use: [FILE]
