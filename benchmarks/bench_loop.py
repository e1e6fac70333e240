"""From a save until `watch` prints the verdicts, or says that it has written the new PDF."""

import shutil
import subprocess
import sys
import time
from collections.abc import Sequence
from pathlib import Path

from benchmarks.timing import CALCDOC, ROOT, Benchmark

_LINES = {"verdicts": "The overall verdict", "PDF": "Wrote"}
_FAILED = "The last good report"


def after(change: str, project: str, old: str, new: str, awaited: str, limit: float) -> Benchmark:
    def prepare(folder: Path) -> Sequence[str]:
        shutil.copytree(ROOT / "projects" / project, folder / "project", ignore=shutil.ignore_patterns("build"))
        return sys.executable, "-m", __name__, str(folder / "project"), old, new, awaited

    return Benchmark(
        f"{project}: watch, {awaited} after {change}", prepare, limit, runs=3 if project == "water-tank" else 1
    )


def time_a_rebuild(project: Path, old: str, new: str, awaited: str) -> None:
    file = project / "project.toml"
    text = file.read_text(encoding="utf-8")
    assert old in text
    command = [*CALCDOC, "watch", str(project), "--engine", "typst"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8") as watch:

        def wait_for(start: str) -> None:
            line = next(each for each in watch.stdout or () if each.startswith((start, _FAILED)))
            assert line.startswith(start)

        try:
            wait_for(_LINES["PDF"])
            time.sleep(1)  # nobody saves again at once
            start = time.perf_counter()
            file.write_text(text.replace(old, new, 1), encoding="utf-8")
            wait_for(_LINES[awaited])
            print(f"seconds: {time.perf_counter() - start}")
        finally:
            watch.terminate()


BENCHMARKS = [
    after("a new level", "water-tank", '"4.50 m", level_is', '"4.40 m", level_is', "verdicts", 1.5),
    after("a new level", "water-tank", '"4.50 m", level_is', '"4.40 m", level_is', "PDF", 4),
    after("new bars", "grosseto", '"16/120", range', '"16/110", range', "verdicts", 2),
    after("new bars", "two-cell-tank", '"20/100"', '"20/110"', "verdicts", 2),
]

if __name__ == "__main__":
    time_a_rebuild(Path(sys.argv[1]), *sys.argv[2:])
