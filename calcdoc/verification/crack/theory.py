"""The method, printed once in the basis of the report."""

from calcdoc.sheet.sheet import Sheet
from calcdoc.standards.en1992_1_1_2004 import cracking
from calcdoc.standards.en1992_3_2006 import tightness


def theory(sheet: Sheet) -> None:
    sheet.say("section", source=cracking.WIDTH_CLAUSE)
    sheet.say("cracking")
    sheet.say("through", source=tightness.COMPRESSION_RULE)
