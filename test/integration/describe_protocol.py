"""Prints Spark Connect's messages, enums and methods as JSON, from the descriptors inside PySpark."""

import importlib
import json
import sys
import types
from importlib.util import find_spec

from google.protobuf.descriptor_pb2 import FieldDescriptorProto

# The generated modules need only protobuf. Their packages would load pandas, Arrow and gRPC.
[root] = find_spec("pyspark").submodule_search_locations
for name in ["pyspark", "pyspark.sql", "pyspark.sql.connect", "pyspark.sql.connect.proto"]:
    sys.modules[name] = types.ModuleType(name)
    sys.modules[name].__path__ = [root + name.removeprefix("pyspark").replace(".", "/")]
base = importlib.import_module("pyspark.sql.connect.proto.base_pb2").DESCRIPTOR

facts = set()
seen = set()


def type_name(field):
    named = field.message_type or field.enum_type
    return named.full_name if named else FieldDescriptorProto.Type.Name(field.type).removeprefix("TYPE_").lower()


def describe(message):
    if message.full_name in seen:
        return
    seen.add(message.full_name)
    for enum in message.enum_types:
        facts.update(f"{enum.full_name}.{value.name} = {value.number}" for value in enum.values)
    for field in message.fields:
        if field.message_type and field.message_type.GetOptions().map_entry:
            kind = "map<{}, {}>".format(*map(type_name, field.message_type.fields))
        else:
            kind = f"{'repeated ' if field.is_repeated else ''}{type_name(field)}"
        facts.add(f"{kind} {field.full_name} = {field.number}")
        if field.message_type:
            describe(field.message_type)


for method in base.services_by_name["SparkConnectService"].methods:
    stream = "stream " if method.server_streaming else ""
    facts.add(f"{method.full_name}({method.input_type.full_name}): {stream}{method.output_type.full_name}")
    describe(method.input_type)
    describe(method.output_type)
print(json.dumps(sorted(facts)))
