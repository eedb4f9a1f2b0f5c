"""Prints the protocol that the installed pyspark speaks, as JSON."""

import json

from google.protobuf.descriptor import FieldDescriptor
from google.rpc import error_details_pb2, status_pb2
from pyspark.sql.connect.proto import base_pb2

SCALARS = {number: name[5:].lower() for name, number in vars(FieldDescriptor).items() if name.startswith("TYPE_")}
types = {}


def describe_field(field):
    if field.enum_type:
        kind = field.enum_type.full_name
        types[kind] = {value.number: value.name for value in field.enum_type.values}
    else:
        kind = describe(field.message_type) if field.message_type else SCALARS[field.type]
    return {"number": field.number, "type": kind, "repeated": field.is_repeated}


def describe(message):
    if message.full_name not in types:
        types[message.full_name] = {}
        types[message.full_name] = {field.camelcase_name: describe_field(field) for field in message.fields}
    return message.full_name


service = base_pb2.DESCRIPTOR.services_by_name["SparkConnectService"]
methods = {method.name: [describe(method.input_type), describe(method.output_type)] for method in service.methods}
for trailer in (status_pb2.Status, error_details_pb2.ErrorInfo, error_details_pb2.RetryInfo):
    describe(trailer.DESCRIPTOR)
print(json.dumps({"methods": methods, "types": types}))
