"""A real server and a real Chromium for the browser tests."""

import pytest

from tests.browser.driver import App, chromium, chromium_path, server
from tests.trials import OUTCOMES, make_trial


@pytest.fixture(scope="session")
def browser():
    if chromium_path() is None:
        pytest.skip("Chromium is not on PATH; install it, or set CHROMIUM to its path")
    with chromium() as browser:
        yield browser


@pytest.fixture(scope="session")
def address():
    with server() as address:
        yield address


@pytest.fixture
def visit(browser, address):
    """Opens a page as a new visitor, who shares nothing with earlier ones."""
    opened = []

    def visit(path="", **options):
        opened.append(App.open(browser, f"{address}/{path}", **options))
        return opened[-1]

    yield visit
    for app in opened:
        app.page.context.close()


@pytest.fixture(scope="session")
def survey(tmp_path_factory):
    path = tmp_path_factory.mktemp("survey") / "private.csv"
    names = {name: f"{name}_end" for name in OUTCOMES} | {"x0": "x0_base", "x1": "x1_base"}
    make_trial(300).rename(columns=names).drop(columns="village").to_csv(path, index=False)
    return path
