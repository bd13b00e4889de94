"""Prints seeded random values, one on each line, as a JSON list: a literal, and what Python itself reads it as."""

import ast
import json
import math
import random
import sys

rng = random.Random(int(sys.argv[1]))
CHARACTERS = list("'\"\\\n\r\t\0\x7f\x80\xa0\xff\u2028 ,:[]{}()#aé日🎹") + ["None", "nan", "\\x41", "\\u", "\\'"]


def text():
    def character():
        code = rng.randrange(0x110000 - 0x800)
        return rng.choice(CHARACTERS) if rng.random() < 0.8 else chr(code + 0x800 if code >= 0xD800 else code)

    return "".join(character() for _ in range(rng.randrange(8)))


def value(depth):
    scalars = [
        text,
        lambda: rng.choice([None, True, False, math.nan, math.inf, -math.inf]),
        lambda: rng.randrange(-(2**53), 2**53) >> rng.randrange(54),
        lambda: rng.uniform(-1, 1) * 10.0 ** rng.randrange(-300, 300),
        lambda: round(rng.uniform(0, 100), 2),
    ]
    items = lambda: [value(depth + 1) for _ in range(rng.randrange(4))]
    nested = [items, lambda: tuple(items()), lambda: {text(): item for item in items()}]
    return rng.choice(scalars + (nested * 2 if depth < 4 else []))()


class NonFinite(ast.NodeTransformer):
    """`repr` prints these as bare names, which `literal_eval` does not know."""

    def visit_Name(self, node):
        return ast.Constant(float(node.id))


def comparable(item):
    if isinstance(item, float) and not math.isfinite(item):
        return {"float": json.dumps(item)}
    if isinstance(item, dict):
        return {key: comparable(inner) for key, inner in item.items()}
    return [comparable(inner) for inner in item] if isinstance(item, (list, tuple)) else item


for _ in range(int(sys.argv[2])):
    literal = rng.choice([repr, ascii])(value(0))
    read = ast.literal_eval(NonFinite().visit(ast.parse(literal, mode="eval")))
    print(json.dumps([literal, comparable(read)]))
