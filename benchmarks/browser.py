"""From a slider or rank change until new numbers show in Chromium, against a near-empty page.

python -m benchmarks.browser [--repeats 15]
"""

import argparse
from collections.abc import Callable
from pathlib import Path
from statistics import median

from benchmarks.targets import met
from tests.browser.driver import App, chromium, server, server_process

# Starts the clock at the next key or click, and stops it once the answer has changed, the script
# has finished and the browser has painted.
WATCH = """() => {
  const answer = () => document.querySelector('.st-key-answer')?.textContent;
  const app = document.querySelector('[data-testid="stApp"]');
  const before = answer();
  let start, ran = false;
  for (const name of ['keydown', 'pointerdown'])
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
    floor_script = Path(__file__).with_name("floor_page.py")
    with (
        server() as address,
        server_process(floor_script) as (floor_address, _),
        chromium() as browser,
    ):
        floor = App(browser.new_page())
        floor.page.goto(floor_address)
        app = App.open(browser, address).click("Anti-poverty")
        for page in ("Compare", "Targeting"):
            app.go(page)
            rounds = [
                (move_slider(floor), move_slider(app), change_rank(app, turn))
                for turn in range(repeats + 1)
            ]
            least, slider, rank = (median(times) for times in zip(*rounds[1:], strict=True))
            for name, took in (("slider", slider), ("rank", rank)):
                print(
                    f"{page}, {name}: {took:.0f} ms, {took / least:.2f} times the floor of "
                    f"{least:.0f} ms (at most 2): {met(took <= 2 * least)}"
                )


if __name__ == "__main__":
    main()
