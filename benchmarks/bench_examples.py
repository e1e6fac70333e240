"""The shipped projects, from the command to the verdict."""

from benchmarks.timing import CALCDOC, ROOT, Benchmark


def check(project: str) -> Benchmark:
    return Benchmark(f"{project}: check", lambda _: (*CALCDOC, "check", f"projects/{project}"), 3, 400)


BENCHMARKS = [check(each.parent.name) for each in sorted((ROOT / "projects").glob("*/project.toml"))]
