"""Each test runs on every database. Those marked `server` are left to `make test-engines`."""

import pytest

from tests.engines import databases

SERVERS = [databases.postgresql, databases.mariadb, databases.mysql, databases.spark]


@pytest.fixture(
    scope="session",
    params=[
        databases.sqlite,
        databases.duck,
        *(pytest.param(start, marks=pytest.mark.server) for start in SERVERS),
    ],
)
def database(request):
    with request.param() as started:
        yield started
