"""A tank on soil, and one with over ten times its unknowns: meshed, solved and read, without the imports."""

import sys
from collections.abc import Callable, Sequence
from pathlib import Path

from benchmarks.timing import Benchmark

SOLVING = """
import os, resource, sys, time
os.environ["OPENBLAS_NUM_THREADS"] = "1"
import numpy as np
from calcdoc.analysis.box_shell.model import BoxModel
from calcdoc.analysis.box_shell.solved import BoxShell
from calcdoc.analysis.parts import Cover, Posts, Slab
from calcdoc.analysis.shell_load import ShellLoad

def megabytes():
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)

def tank(columns, fineness):
    depths, side = np.linspace(0, 4, 17), 4.5 * (columns + 1)
    wall = side / 2, depths, np.full_like(depths, 0.35), 34e6, 0.2, "joined", "free"
    parts = Slab(0.4, 0.4, 3e4), Cover("flat", "monolithic", 0.3, 0), (), fineness
    posts = Posts((0.4, 0.4), (0.4**4 / 12,) * 2)
    return BoxShell(BoxModel(*wall, *parts, lengths=[side], width=side, roof_columns=posts, column_grid=(columns,) * 2))

before, start = megabytes(), time.process_time()
shell = tank(int(sys.argv[1]), int(sys.argv[2]))
loads = [ShellLoad(n * shell.model.depths, -0.5, inside_the_wall=4 * n, on_the_roof=n) for n in range(1, 11)]
shell.solve_together(loads)
for panel in shell.mesh.plates:
    shell.under(loads[0]).parts[0][1].cuts(panel)
print(f"unknowns: {shell.unknowns}\\nseconds: {time.process_time() - start}\\nmegabytes: {megabytes() - before}")
"""


def solving(columns: int, fineness: int) -> Callable[[Path], Sequence[str]]:
    return lambda _: (sys.executable, "-c", SOLVING, str(columns), str(fineness))


BENCHMARKS = [
    Benchmark("Box: 8,000 unknowns", solving(1, 1), runs=3),
    Benchmark("Box: 79,000 unknowns", solving(3, 2), runs=1, most_times_the_last=30, most_times_the_memory=15),
]
