"""The engineer's annotated plans and photographs, in a survey."""

from collections.abc import Sequence

from calcdoc.assessment.surveys.survey import TableSurvey
from calcdoc.inputs.folder import Folder
from calcdoc.inputs.model import Model, key
from calcdoc.inputs.pictures import read_picture
from calcdoc.sheet.blocks import Gallery, Picture, Plan
from calcdoc.sheet.errors import InputError, Place, Problem
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.text import Styled, Text, phrase

MOST_PICTURES = 500

Wanted = tuple[str, Place, Text]  # a file, where it is named, and its caption


class Illustration(Model):
    file: str = key("A picture in the project folder")
    caption: str = key("What it shows")

    @property
    def wanted(self) -> Wanted:
        return self.file, self.origin("file").place, self.caption


class IllustratedSurvey(TableSurvey):
    plans: list[Illustration] = key("Annotated plans, each printed across the page", [])
    photographs: list[Illustration] = key("Photographs for the gallery, after any that the table names", [])


def illustrate(survey: IllustratedSurvey, from_table: Sequence[Wanted], sheet: Sheet, folder: Folder) -> None:
    wanted = [*(each.wanted for each in survey.plans), *from_table, *(each.wanted for each in survey.photographs)]
    if len(wanted) > MOST_PICTURES:
        raise survey.refusal("file", f"a survey holds at most {MOST_PICTURES} pictures; split it")
    pictures: list[tuple[Picture, Text]] = []
    problems: list[Problem] = []
    for name, named_at, caption in wanted:
        try:
            pictures.append((read_picture(folder, name, named_at), caption))
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(problems)
    sheet.add(*(Plan(*each) for each in pictures[: len(survey.plans)]))
    numbered = [
        (picture, (Styled("bold", phrase("survey.photograph", number=number)), "\u00a0\u00a0", caption))
        for number, (picture, caption) in enumerate(pictures[len(survey.plans) :], 1)
    ]
    if numbered:
        sheet.add(Gallery(numbered))
