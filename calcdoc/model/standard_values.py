"""Inputs whose default comes from a standard, and is printed with its source."""

from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.sources import Source
from calcdoc.sheet.values import Given, Value


def given_or_tabulated(sheet: Sheet, name: str, given: Given | None, number: str, unit: str, source: Source) -> Value:
    """Lists the engineer's value or, without one, the standard's."""
    return sheet.given(name, given) if given else sheet.tabulated(name, number, unit, source)
