"""The input reference of the manual, from the same models as the schema."""

import json
from collections.abc import Iterator

from calcdoc.project.schema import Schema, tables

_HEAD = """\
# Input reference

Every key of `project.toml`. `make docs` writes this page from the models that validate the file. A quantity takes any
unit of the right dimension, and any key takes [`source` and `assumed`](project-file.md#where-a-value-comes-from).
"""
_WORDS = {
    "string": "text",
    "integer": "whole number",
    "boolean": "true or false",
    "object": "table",
    "number": "number",
    "array": "list",
}


def reference_markdown() -> str:
    first_place: dict[str, str] = {}
    return _HEAD + "".join(line for place, schema in tables().items() for line in _table(place, schema, first_place))


def _table(place: str, schema: Schema, first_place: dict[str, str]) -> Iterator[str]:
    """Keys that stand in several tables are described once."""
    yield f"\n## {f'`{place}`' if place else 'The top level'}\n\n"
    rows, repeated = [], dict[str, list[str]]()
    named = schema.get("additionalProperties")
    for name, key in (schema["properties"] | ({"NAME": named} if named else {})).items():
        own = list(_rows(name, key, is_required=name in schema.get("required", ())))
        if (first := first_place.setdefault("".join(own), place)) == place:
            rows += own
        else:
            repeated.setdefault(first, []).append(f"`{name}`")
    if rows:
        yield from ("| Key | Takes | Default | Meaning |\n|---|---|---|---|\n", *rows, "\n" * bool(repeated))
    if repeated:
        yield " ".join(f"As in `{first}`: {', '.join(names)}." for first, names in repeated.items()) + "\n"
    elif not rows:
        yield "The empty table switches the chapter on.\n"


def _rows(name: str, key: Schema, *, is_required: bool) -> Iterator[str]:
    default = key.get("default")
    shown = (
        "required"
        if is_required
        else ""
        if default in (None, "", [], {})
        else f"`{json.dumps(default, ensure_ascii=False)}`"
    )
    cells = (f"`{name}`", _takes(key), shown, key.get("description", ""))
    yield "| " + " | ".join(each.replace("|", "\\|").replace("\n", " ") for each in cells) + " |\n"
    named = key.get("additionalProperties")
    inner = [
        (f"{name}[]", key.get("items", {})),
        (f"{name}.NAME", named if isinstance(named, dict) else {}),
        (name, key),
    ]
    for path, table in (*inner, *((name, each) for each in key.get("anyOf", ()))):
        for child, schema in table.get("properties", {}).items():
            yield from _rows(f"{path}.{child}", schema, is_required=child in table.get("required", ()))


def _takes(key: Schema) -> str:
    if "unit" in key:
        return ", ".join(filter(None, [key["unit"] or "ratio", key["range"]]))
    if "enum" in key or "const" in key:
        return ", ".join(f"`{each}`" for each in key.get("enum", [key.get("const")]))
    if "anyOf" in key:
        return " or ".join(dict.fromkeys(map(_takes, key["anyOf"])))
    if isinstance(key.get("type"), list):
        return " or ".join(_WORDS[each] for each in key["type"])
    if key.get("type") == "array":
        return f"list: {_takes(key.get('items', {}))}"
    return "date" if key.get("format") == "date" else _WORDS.get(str(key.get("type")), "see meaning")
