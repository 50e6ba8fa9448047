import os

import pytest
from hypothesis import HealthCheck, settings

from tests.support.postgres import Cluster, find_programs

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def skip_without():
    """Skips a test that needs an extra; .ci/run sets ACOPLA_TEST_ALL so that nothing is skipped there."""

    def skip(is_present, what):
        if not is_present:
            (pytest.fail if os.environ.get("ACOPLA_TEST_ALL") else pytest.skip)(f"needs {what}")

    return skip


@pytest.fixture(scope="session")
def cluster(skip_without):
    skip_without(find_programs(), "PostgreSQL's server and the postgres extra")
    running = Cluster(find_programs())
    yield running
    running.remove()


@pytest.fixture(params=["sqlite", "postgres"])
def backend(request, tmp_path):
    """The settings for an empty database of each kind."""
    if request.param == "sqlite":
        return {"ACOPLA_DB": tmp_path / "acopla.db"}
    return {"DATABASE_URL": request.getfixturevalue("cluster").new_database()}
