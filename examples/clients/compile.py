"""Compiles an inventory by gRPC: compile.py HOST:PORT INVENTORY.json. Needs grpcio and protobuf."""
import pathlib
import sys

import grpc
from google.protobuf import descriptor_pb2, json_format, message_factory

# The descriptor set holds every message of the API, so no code has to be generated.
api = pathlib.Path(__file__).resolve().parents[2] / "protos" / "released.binpb"
messages = message_factory.GetMessages(descriptor_pb2.FileDescriptorSet.FromString(api.read_bytes()).file)

address, path = sys.argv[1:]
request = messages["mizan.v1.CompileRequest"]()
json_format.Parse(pathlib.Path(path).read_text(encoding="utf-8"), request.inventory)

with grpc.insecure_channel(address, [("grpc.max_receive_message_length", 128 << 20)]) as channel:
    compile_inventory = channel.unary_unary(
        "/mizan.v1.InventoryService/Compile",
        request_serializer=type(request).SerializeToString,
        response_deserializer=messages["mizan.v1.CompileResponse"].FromString,
    )
    try:
        result = compile_inventory(request, timeout=60).result
    except grpc.RpcError as error:
        sys.exit(f"{error.code().name}: {error.details()}")

for estimate in result.estimates:
    print(estimate.category, estimate.gas, estimate.notation or f"{estimate.emissions_t:.2f}")
