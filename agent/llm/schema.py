"""A reply's shape as a JSON Schema that strict servers accept, and the nulls that such a schema invites."""

from typing import Any, get_args

from pydantic import BaseModel
from pydantic.json_schema import GenerateJsonSchema


class _Untitled(GenerateJsonSchema):
    """A field's title repeats its name, and costs tokens."""

    def field_title_should_be_set(self, schema: Any) -> bool:
        return False


def strict_schema(shape: type[BaseModel]) -> dict[str, Any]:
    """Return the shape's schema with every field required, no others allowed, and no defaults."""
    return _closed(shape.model_json_schema(schema_generator=_Untitled))


def _closed(node: dict[str, Any]) -> dict[str, Any]:
    if "$ref" in node:
        return {"$ref": node["$ref"]}
    closed = {key: value for key, value in node.items() if key not in ("default", "discriminator", "oneOf")}
    for key in node.keys() & {"properties", "$defs"}:
        closed[key] = {name: _closed(child) for name, child in node[key].items()}
    if options := node.get("anyOf") or node.get("oneOf"):
        closed["anyOf"] = [_closed(option) for option in options]
    if isinstance(node.get("items"), dict):
        closed["items"] = _closed(node["items"])
    if "properties" in node:
        closed |= {"required": list(node["properties"]), "additionalProperties": False}
    return closed


def is_strict(schema: Any) -> bool:
    """Whether strict mode can take the schema. It cannot take an object with free keys."""
    if isinstance(schema, dict):
        is_open = schema.get("type") == "object" and schema.get("additionalProperties") is not False
        return not is_open and all(map(is_strict, schema.values()))
    return not isinstance(schema, list) or all(map(is_strict, schema))


def without_idle_nulls(value: Any, annotation: Any) -> Any:
    """Return the value less each null that stands for a field's default, such as `"tags": null`."""
    if isinstance(value, list):
        return [without_idle_nulls(item, annotation) for item in value]
    shapes = _shapes_in(annotation)
    if not isinstance(value, dict) or len(shapes) != 1:
        return value
    fields = {field.alias or name: field for name, field in shapes[0].model_fields.items()}
    kept: dict[str, Any] = {}
    for name, item in value.items():
        if (field := fields.get(name)) is None:
            kept[name] = item
        elif item is not None or field.is_required() or type(None) in get_args(field.annotation):
            kept[name] = without_idle_nulls(item, field.annotation)
    return kept


def _shapes_in(annotation: Any) -> list[type[BaseModel]]:
    if inner := get_args(annotation):
        return [shape for each in inner for shape in _shapes_in(each)]
    return [annotation] if isinstance(annotation, type) and issubclass(annotation, BaseModel) else []
