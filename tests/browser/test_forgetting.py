from pathlib import Path

from tests.browser.driver import App, server_process


def test_a_visitors_data_are_dropped_after_they_leave(browser):
    script = Path(__file__).with_name("counting_app.py")
    with server_process(script, ["--server.disconnectedSessionTTL=1"]) as (address, _):
        visitor = App.open(browser, address).click("The paper's simulation")
        counter = App.open(browser, f"{address}/?count")
        assert "1 held" in counter.text
        visitor.page.context.close()
        assert any("0 held" in counter.click("Count again").text for _ in range(60))
        counter.page.context.close()
