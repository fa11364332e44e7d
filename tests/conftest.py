import pytest
from hypothesis import HealthCheck, settings

from sage_gt import GelfandTsetlinModule
from sage_gt.support import cache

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
    cache.clear()
    yield monkeypatch
    monkeypatch.undo()
    cache.clear()
