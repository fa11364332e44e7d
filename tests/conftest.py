import pytest
from hypothesis import HealthCheck, settings

from sage_gt import GelfandTsetlinModule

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
