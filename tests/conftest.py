import gc
import os

# Before numpy is loaded: its threads would only fight the other workers for the cores.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import pytest
from hypothesis import HealthCheck, settings

from calcdoc import parallel
from calcdoc.render.engines import why_no_latex
from tests.support.calculix import why_no_ccx
from tests.support.pdf import why_no_verapdf

# A module that imports one of these shares calculations with others.
_SHARED = ("shipped", "PROJECTS", "SMALL", "stepped_block")

settings.register_profile(
    "seeded", derandomize=True, deadline=None, max_examples=25, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def one_core_for_each_worker():
    """While the tests keep every core busy, forking is only a cost."""
    if "PYTEST_XDIST_WORKER" in os.environ:
        parallel._MOST_CORES = 1


@pytest.fixture
def two_cores(monkeypatch):
    """For a test of what is shared between cores."""
    monkeypatch.setattr(parallel, "_MOST_CORES", 2)


def pytest_collection_finish():
    gc.freeze()
    gc.set_threshold(1_000_000)


def pytest_runtest_logfinish():
    """What outlives a test is shared, and the collector would go through it again and again."""
    gc.collect()
    gc.freeze()


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    _group(items)
    _skip_what_cannot_run(items)


def _group(items):
    """A module runs in one worker, so that its fixtures are built once; so do all that share calculations."""
    for item in items:
        shares = any(hasattr(item.module, name) for name in _SHARED)
        item.add_marker(pytest.mark.xdist_group("examples" if shares else item.path.stem))


def _skip_what_cannot_run(items):
    """In CI nothing is skipped: without their programs these tests fail there."""
    if os.environ.get("CI"):
        return
    obstacles = {
        "latex": (why_no_latex, "make tex"),
        "verapdf": (why_no_verapdf, "make verapdf"),
        "ccx": (why_no_ccx, "make ccx"),
    }
    for marker, (why_not, cure) in obstacles.items():
        needing = [item for item in items if item.get_closest_marker(marker)]
        for item in needing if needing and (obstacle := why_not()) else []:
            item.add_marker(pytest.mark.skip(reason=f'{item.nodeid}: {obstacle}; run "{cure}"'))


@pytest.fixture(params=["typst", pytest.param("latex", marks=pytest.mark.latex)])
def engine(request):
    return request.param
