"""A survey of materials: what each element is made of."""

from collections import Counter

from calcdoc.assessment.surveys.illustrations import IllustratedSurvey, illustrate
from calcdoc.assessment.surveys.survey import list_date, read_survey
from calcdoc.chapter import Chapter, Context
from calcdoc.inputs.table_account import account_for
from calcdoc.inputs.tables import TextColumn
from calcdoc.sheet.blocks import Table
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.text import Text, joined

COLUMNS = (
    TextColumn("element", ("member", "place", "part", "elemento")),
    TextColumn("material", ("made of", "materiale")),
    TextColumn("finish", ("covering", "surface", "finitura"), is_required=False, may_be_blank=True),
    TextColumn("remark", ("note", "notes", "remarks", "description"), is_required=False, may_be_blank=True),
)


def write(survey: IllustratedSurvey, sheet: Sheet, context: Context) -> None:
    table = read_survey(survey, COLUMNS, context)
    account_for(table, sheet)
    list_date(survey, sheet)
    shown = [each.name for each in COLUMNS if any(table.texts.get(each.name, ()))]
    rows = list(zip(*(table.texts[name] for name in shown), strict=True))
    counts: list[Text] = [(name, f" ({count})") for name, count in sorted(Counter(table.texts["material"]).items())]
    note = sheet.phrase("counts", counts=joined(counts, "; "))
    sheet.add(
        Table([[sheet.phrase(f"columns.{name}") for name in shown]], rows, sheet.phrase("tables.rows"), note=note)
    )
    illustrate(survey, [], sheet, context.folder)


CHAPTER = Chapter("materials", "materials_survey", IllustratedSurvey, write)
