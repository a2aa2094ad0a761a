"""From a slider or rank change until new numbers show in Chromium, against a near-empty page.

python -m benchmarks.browser [--repeats 15]
"""

import argparse
from collections.abc import Callable
from pathlib import Path
from statistics import median

from benchmarks.targets import met
from tests.browser.driver import App, chromium, server, server_process

# The one setting of ours that touches speed, put back to Streamlit's default.
STOCK = ["--runner.postScriptGC=true"]
# Starts the clock at the next key or click, and stops it once the script has finished
# and the browser has painted.
WATCH = """() => {
  const answer = () => document.querySelector('.st-key-answer')?.textContent;
  const app = document.querySelector('[data-testid="stApp"]');
  const before = answer();
  let start, ran = false;
  for (const name of ['keydown', 'pointerup'])
    addEventListener(name, event => start ??= event.timeStamp, {once: true, capture: true});
  window.took = new Promise(done => {
    const observer = new MutationObserver(() => {
      const idle = app.dataset.testScriptState === 'notRunning';
      ran ||= !idle || answer() !== before;
      if (!ran || !idle) return;
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => done(performance.now() - start)));
    });
    observer.observe(app, {subtree: true, childList: true, characterData: true, attributes: true});
  });
}"""


def timed(app: App, act: Callable[[], None]) -> float:
    app.page.evaluate(WATCH)
    act()
    took = app.page.evaluate("window.took")
    app.settle()
    return took


def move_slider(app: App) -> float:
    """Always to a new position, so that no answer can come from a cache."""
    app.slider("Wages").focus()
    return timed(app, lambda: app.page.keyboard.press("ArrowRight"))


def change_rank(app: App, turn: int) -> float:
    app.page.get_by_role("combobox", name="Rank").click()
    option = app.page.get_by_role("option", name=str(1 + turn % 2), exact=True)
    return timed(app, option.click)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repeats", type=int, default=15)
    repeats = parser.parse_args().repeats
    script = Path(__file__).with_name("floor_page.py")
    with (
        server() as address,
        server_process(script, STOCK) as (stock_address, _),
        server_process(script) as (tuned_address, _),
        chromium() as browser,
    ):
        floors = [App(browser.new_page()), App(browser.new_page())]
        for floor, floor_address in zip(floors, (stock_address, tuned_address), strict=True):
            floor.page.goto(floor_address)
        app = App.open(browser, address).click("Anti-poverty")
        for page in ("Compare", "Targeting"):
            app.go(page)
            rounds = [
                (*map(move_slider, floors), move_slider(app), change_rank(app, turn))
                for turn in range(repeats + 1)
            ]
            stock, tuned, slider, rank = (median(times) for times in zip(*rounds[1:], strict=True))
            print(f"floor: {stock:.0f} ms as Streamlit ships, {tuned:.0f} ms with our settings")
            for name, took in (("slider", slider), ("rank", rank)):
                ratios = [f"{took / t:.2f} ({met(took <= 2 * t)})" for t in (stock, tuned)]
                print(
                    f"{page}, {name}: {took:.0f} ms; {' and '.join(ratios)} times those, at most 2"
                )


if __name__ == "__main__":
    main()
