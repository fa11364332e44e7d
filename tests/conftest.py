import sys

import pytest
from hypothesis import HealthCheck, settings

from sage_gt import GelfandTsetlinModule, cache

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=40,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture
def options():
    yield GelfandTsetlinModule.options
    GelfandTsetlinModule.options._reset()


@pytest.fixture
def sabotage(monkeypatch):
    """For a test that breaks the package on purpose: no cache hides the fault, or keeps it."""

    def clear_all_caches():
        cache.clear()
        for name, module in list(sys.modules.items()):
            for value in vars(module).values() if name.startswith("sage_gt.") else ():
                if hasattr(type(value), "cache_clear"):
                    value.cache_clear()

    clear_all_caches()
    yield monkeypatch
    monkeypatch.undo()
    clear_all_caches()
