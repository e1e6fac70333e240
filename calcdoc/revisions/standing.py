"""Where a report stands among its revisions: whether it is still a draft, and what changed since the last issue."""

import json

from calcdoc.project.calculation import Calculation
from calcdoc.project.results_file import results_json
from calcdoc.report.outline import Earlier
from calcdoc.revisions import snapshot
from calcdoc.revisions.changes_section import changes_as_blocks
from calcdoc.revisions.comparison import compare, compare_results
from calcdoc.revisions.issued import BLOCKS, Issued

_MOST_RESULTS_PRINTED = 15


def is_as_issued(calculation: Calculation, issued: dict[str, Issued]) -> bool:
    """Whether the latest revision was issued from these very inputs, with these results."""
    revisions = calculation.project.settings.revision
    frozen = issued.get(revisions[-1].id) if revisions else None
    if frozen is None or frozen.manifest.fingerprint != calculation.project.folder.fingerprint:
        return False
    changes = compare_results(frozen.results, json.loads(results_json(calculation)))
    return not (changes.checks or changes.moved or changes.added or changes.removed)


def earlier_issue(calculation: Calculation, issued: dict[str, Issued]) -> Earlier | None:
    """The last issued revision before the latest one."""
    before = [issued[each.id] for each in calculation.project.settings.revision[:-1] if each.id in issued]
    if not before:
        return None
    changes = compare(snapshot.of_issued(before[-1]), snapshot.of_calculation(calculation))
    printed = frozenset(before[-1].read_intact(BLOCKS).decode(errors="replace").split())
    return Earlier(before[-1].id, list(changes_as_blocks(changes, _MOST_RESULTS_PRINTED)), printed)
