"""What the design is held over: every shipped project, and generated structures of every kind."""

import pytest

from calcdoc.project.calculation import calculate
from calcdoc.project.loading import load_project
from tests.support.projects import SHIPPED, write_project
from tests.support.structures import KINDS, structure

GENERATED = [
    pytest.param(structure(kind, 1, actions=1 if kind == "rectangular tank" else 3), id=kind) for kind in KINDS
]
PROJECTS = [*(pytest.param(each, id=each.name) for each in SHIPPED), *GENERATED]


def loaded(project, folder):
    return load_project(write_project(folder, project) if isinstance(project, str) else project)


def calculated(project, folder):
    return calculate(loaded(project, folder))
