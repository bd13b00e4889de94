"""Checks a JSON file of requests against botocore's service models, and prints the faults as a JSON list."""

import json
import re
import sys

import botocore.session
from botocore.validate import ParamValidator

# The models' patterns are Java's, which writes a character beyond U+FFFF as two escapes.
SURROGATE_PAIR = re.compile(r"\\uD[89AB]..\\uD[C-F]..")


def joined(pair):
    return json.loads(f'"{pair[0]}"')


def unchecked_faults(value, shape, place):
    """The limits that botocore leaves to the service: enumerations, maximums and patterns."""
    if shape.type_name == "structure":
        for name, member in value.items():
            yield from unchecked_faults(member, shape.members[name], f"{place}.{name}")
    elif shape.type_name == "list":
        for item in value:
            yield from unchecked_faults(item, shape.member, place)
    limits = shape.metadata
    if "enum" in limits and value not in limits["enum"]:
        yield f"{place} is not in its enumeration"
    if "max" in limits and (value if isinstance(value, int) else len(value)) > limits["max"]:
        yield f"{place} is over its maximum"
    if "pattern" in limits and not re.fullmatch(SURROGATE_PAIR.sub(joined, limits["pattern"]), value):
        yield f"{place} does not match its pattern"


def faults(session, operation, request):
    service, name = operation.split(":")
    model = session.get_service_model(service).operation_model(name)
    if model.deprecated:
        yield f"{name} is deprecated"
    if name == "PutObject":
        # The request names the file whose bytes are sent.
        request = {**request, "Body": b""}
    report = ParamValidator().validate(request, model.input_shape)
    if report.has_errors():
        yield f"{name}: {report.generate_report()}"
    else:
        yield from unchecked_faults(request, model.input_shape, name)


with open(sys.argv[1], encoding="utf-8") as file:
    requests = json.load(file)
models = botocore.session.Session()
print(json.dumps([fault for each in requests for fault in faults(models, each["operation"], each["input"])]))
