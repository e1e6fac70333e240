"""The national values: those that are shipped, then a project's own annex, then its overrides."""

import tomllib
from collections.abc import Iterator
from decimal import Decimal

import numpy as np

from calcdoc.inputs.folder import Folder
from calcdoc.inputs.model import Model, Surroundings
from calcdoc.inputs.reader import Reader
from calcdoc.inputs.toml_file import TomlFile
from calcdoc.model.design.inputs import CYPRUS, PARAMETERS, RECOMMENDED, Codes, OwnAnnex
from calcdoc.sheet.blocks import DataList
from calcdoc.sheet.errors import InputError, Place
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.sources import Publication, Source
from calcdoc.sheet.text import Styled, Text
from calcdoc.sheet.units import unit
from calcdoc.sheet.values import Tabulated, Value
from calcdoc.shipped import TEMPLATES
from calcdoc.standards import publications
from calcdoc.standards.editions import Code

# A later file wins. The Cyprus annex is the one source at hand for the values of EN 1991-4, so every code has it.
_FILES: dict[Code, tuple[str, ...]] = {
    "EN 1990:2002": ("cyprus", "recommended"),
    "EN 1991-4:2006": ("recommended", "cyprus"),
    "ENV 1992-4:1998": ("cyprus", "recommended", "env-1992-4"),
}
_PUBLICATIONS = {each.short: each for each in vars(publications).values() if isinstance(each, Publication)}


def national_values(codes: Codes, sheet: Sheet, folder: Folder) -> dict[str, Value]:
    """Records them all, and prints the annex and the overrides."""
    values = {name: value for file in _FILES[codes.combinations] for name, value in shipped_values(file)}
    origin, has_silo_tables = codes.origin("annex"), codes.combinations == "EN 1991-4:2006"
    annex = codes.annex or (CYPRUS if has_silo_tables else RECOMMENDED)
    if annex in (CYPRUS, RECOMMENDED):
        sheet.choice("annex", sheet.phrase(f"annexes.{annex.lower()}"), origin)
    else:
        own = _own_annex(annex, origin.place, folder)
        sheet.choice("own_annex", own.title, origin)
        values |= _typed(own.values, values)
    if annex == RECOMMENDED and has_silo_tables:
        sheet.note("tables_from_cyprus")
    overrides = _typed(codes.override, values)

    def meaning(name: str) -> Text:
        plain = sheet.phrase(f"symbols.{name}")
        if name not in overrides:
            return plain
        return (plain, ". ", Styled("bold", sheet.phrase("overridden", value=values[name])))

    final = values | overrides
    kept = {name: sheet.keep(name, final[name], meaning(name)) for name in PARAMETERS if name in final}
    if overrides:
        sheet.note("overrides")
        sheet.add(DataList([kept[name] for name in overrides]))
    return kept


def shipped_values(file: str) -> Iterator[tuple[str, Value]]:
    text = (TEMPLATES / "annexes" / f"{file}.toml").read_text(encoding="utf-8")
    for group in tomllib.loads(text, parse_float=Decimal)["group"]:
        cited = group["source"]
        source = Source(
            _PUBLICATIONS[cited["publication"]], cited["kind"], cited["number"], cited.get("confirmed", True)
        )
        for name, number in group["values"].items():
            magnitude, its_unit = np.asarray(float(number)), unit(PARAMETERS[name].unit)
            yield name, Value(name, magnitude, its_unit, Tabulated(source), exact=Decimal(number))


def _own_annex(name: str, named_at: Place, folder: Folder) -> OwnAnnex:
    reader = Reader(TomlFile.parse(name, folder.read_text(name, named_at)))
    annex = reader.read(OwnAnnex, reader.file.data, (), Surroundings())
    for path in reader.pending:
        reader.complain(path, "an annex states its values; take a result under [design.override] instead")
    if annex is None or reader.problems:
        raise InputError(reader.problems)
    return annex


def _typed(table: Model, in_use: dict[str, Value]) -> dict[str, Value]:
    typed = {name: given.as_value(name) for name, given in table if given}
    for name in typed.keys() - in_use.keys():
        raise table.refusal(name, "the chosen code for combinations has no such value; remove it")
    return typed
