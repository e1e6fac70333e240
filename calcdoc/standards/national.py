"""A nationally determined value: its name, and its plausible range. The annexes hold the numbers."""

from dataclasses import dataclass

from calcdoc.sheet.sources import Publication


@dataclass(frozen=True)
class NationalValue:
    """`name` is the one in formulas, annexes and result ids. It is the symbol, unless two clauses share that."""

    publication: Publication
    clause: str
    name: str
    least: float
    most: float
    unit: str = ""
    shared_symbol: str = ""

    @property
    def symbol(self) -> str:
        return self.shared_symbol or self.name

    @property
    def full_name(self) -> str:
        """As in "EN 1992-1-1 7.2 k_1"."""
        return f"{self.publication.short} {self.clause} {self.symbol}"
