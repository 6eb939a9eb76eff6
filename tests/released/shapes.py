"""Interfaces as trees, and what a later one has lost.

A tree maps each name to a tree. `[]` stands for a list's items, and `*` for the values under keys that are
data. The other keys are:

    $is        the types, and the choices as "=choice", each of which must remain unless any value will do
    $required  what a caller must give, which must not grow; "a|b" is one thing with two names
    $order     the positional parameters, which may gain more only at the end
    $empty     a sample held null or an empty list here, so it says nothing of what lies below
"""

import json
from collections import Counter
from inspect import Parameter, signature

_JSON_TYPES = {bool: "boolean", int: "number", float: "number", str: "string", list: "array", dict: "object"}


def losses(released, now, path=""):
    is_empty = "$empty" in now and "$is" not in now
    for key, was in released.items():
        if key == "$is":
            kept = now.get(key, ())
            has_choices = any(each.startswith("=") for each in kept)
            gone = [each for each in was if each not in kept and (has_choices or not each.startswith("="))]
            yield from (f"{path}: {each} is gone" for each in gone if not is_empty)
        elif key == "$order":
            if now.get(key, [])[: len(was)] != was:
                yield f"{path}: the order was {was}, and is {now.get(key)}"
        elif key in ("$required", "$empty"):
            continue
        elif key in now:
            yield from losses(was, now[key], f"{path} > {key}" if path else key)
        elif not is_empty:
            yield f"{path}: {key} is gone"
    needed = {name for names in released.get("$required", ()) for name in names.split("|")}
    for names in now.get("$required", ()):
        if needed.isdisjoint(names.split("|")):
            yield f"{path}: {names} has become required"


def merged(*trees):
    whole = {}
    for tree in trees:
        for key, part in tree.items():
            if isinstance(part, dict):
                whole[key] = merged(whole.get(key, {}), part)
            elif isinstance(part, list):
                whole[key] = sorted({*whole.get(key, ()), *part})
            else:
                whole[key] = part
    return whole


def of_value(value, keyed_by_data=(), name=""):
    """The fields and types in a sample of JSON."""
    if value is None:
        return {"$empty": True}
    tree = {"$is": [_JSON_TYPES[type(value)]]}
    if isinstance(value, dict) and name not in keyed_by_data:
        return tree | {key: of_value(each, keyed_by_data, key) for key, each in value.items()}
    if isinstance(value, dict | list):
        key, items = ("*", value.values()) if isinstance(value, dict) else ("[]", value)
        tree[key] = merged(*(of_value(each, keyed_by_data) for each in items)) or {"$empty": True}
    return tree


def of_schema(schema, root=None, *, given=False, within=()):
    """A JSON Schema without its names or wording. `given` marks what a caller sends."""
    root = root or schema
    if not isinstance(schema, dict):
        return {}
    if reference := schema.get("$ref"):
        target = root
        for step in reference.split("/")[1:]:
            target = target[step]
        if reference in within:
            return {"$is": ["object"]}
        return of_schema(target, root, given=given, within=(*within, reference))

    def below(part):
        return of_schema(part, root, given=given, within=within)

    tree = {name: below(part) for name, part in schema.get("properties", {}).items()}
    for keyword, key in (("items", "[]"), ("additionalProperties", "*")):
        if isinstance(schema.get(keyword), dict):
            tree[key] = below(schema[keyword])
    if given and schema.get("required"):
        tree["$required"] = schema["required"]
    # A result may stop being null, but a caller may go on sending null.
    if (kind := schema.get("type")) and (given or kind != "null"):
        tree["$is"] = [kind, *(f"={each}" for each in schema.get("enum", ()))]
    return merged(tree, *(below(part) for key in ("anyOf", "oneOf", "allOf") for part in schema.get(key, ())))


def of_signature(function):
    every = [each for each in signature(function).parameters.values() if each.name != "self"]
    named = [each for each in every if each.kind not in (Parameter.VAR_POSITIONAL, Parameter.VAR_KEYWORD)]
    return {each.name: {} for each in every if each.kind != Parameter.POSITIONAL_ONLY} | {
        "$order": [each.name for each in named if each.kind != Parameter.KEYWORD_ONLY],
        "$required": [each.name for each in named if each.default is Parameter.empty],
    }


def packed(surface):
    """The text of a snapshot: a line for each entry, and one for each part that recurs, named "@N"."""
    uses, shared = Counter(), {}

    def count(tree):
        uses[text := json.dumps(tree, sort_keys=True)] += 1
        for part in tree.values() if uses[text] == 1 else ():
            if isinstance(part, dict):
                count(part)

    def pack(tree):
        text = json.dumps(tree, sort_keys=True)
        short = {
            key: pack(part) if isinstance(part, dict) else part
            for key, part in sorted(tree.items())
            if key != "$empty" and part != []
        }
        short = short["$is"] if [*short] == ["$is"] else short
        if uses[text] > 1 and len(text) > 150:
            return shared.setdefault(text, (f"@{len(shared)}", short))[0]
        return short

    count(surface)
    faces = {face: {name: pack(tree) for name, tree in each.items()} for face, each in surface.items()}
    blocks = (
        f'"{face}": {{\n'
        + ",\n".join(f'"{name}": {json.dumps(tree, separators=(",", ":"))}' for name, tree in each.items())
        + "\n}"
        for face, each in (faces | {"shared": dict(shared.values())}).items()
    )
    return "{\n" + ",\n".join(blocks) + "\n}\n"


def unpacked(text):
    surface = json.loads(text)
    shared = surface.pop("shared")

    def unpack(tree):
        if isinstance(tree, str):
            return unpack(shared[tree])
        if isinstance(tree, list):
            return {"$is": tree}
        facts = ("$is", "$required", "$order")
        return {key: part if key in facts else unpack(part) for key, part in tree.items()}

    return unpack(surface)
