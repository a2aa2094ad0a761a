"""From a slider or rank change until new numbers show in Chromium, against a near-empty page.

python -m benchmarks.browser [--repeats 25]
"""

import argparse
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import median

from benchmarks.targets import met
from rrpolicy.lab.lessons import LESSONS
from rrpolicy.text.wording import say
from tests.browser.driver import TABS, App, chromium, server, server_process

EVERYTHING = (
    '&cost=0.02&need={"column":"poverty_score","priority":0.3,"highest_first":true}'
    "&present=poverty_score&highest_first=true"
)
# Each shares out the places many times a move: over other splits, or at many prices.
LABOURED = {
    "a close result": '&need={"column":"poverty_score","priority":0.85,"highest_first":true}',
    "whole clusters": "&level=cluster",
    "a floor in every group": "&group=region&floor=0.25",
    "equal rates": "&group=region&equal_rates=true",
}
# It learns and scores a rule at every budget, as the views of Trade-offs do for other weights.
CURVE_TAB = "Value for money"
BUDGET, NEED = "Treat at most", "Who gains most (0%)"
# Starts the clock at the next key or click, and stops it once the script has finished
# and the browser has painted.
WATCH = """() => {
  // A quick run can end before it shows as running. The link holds the weights on every page.
  const answer = () => [...document.querySelectorAll('.st-key-answer, .stHtml')]
    .map(part => part.textContent).join();
  const app = document.querySelector('[data-testid="stApp"]');
  const before = answer();
  let start, ran = false;
  window.progressAfter = null;
  for (const name of ['keydown', 'pointerup'])
    addEventListener(name, event => start ??= event.timeStamp, {once: true, capture: true});
  window.took = new Promise((done, fail) => {
    setTimeout(() => fail(new Error('The page did not run')), 60000);
    const observer = new MutationObserver(() => {
      if (start && document.querySelector('[data-testid="stProgress"]'))
        window.progressAfter ??= performance.now() - start;
      const idle = app.dataset.testScriptState === 'notRunning';
      ran ||= start && (!idle || answer() !== before);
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


def move_slider(app: App, label: str = "Wages") -> float:
    """Up from the lowest and round again, which takes more moves than the app keeps answers for."""
    slider = app.slider(label)
    slider.focus()
    at_end = float(slider.input_value()) >= float(slider.get_attribute("max") or 0)
    return timed(app, lambda: app.page.keyboard.press("Home" if at_end else "ArrowRight"))


def change_rank(app: App) -> float:
    menu = app.page.get_by_role("combobox", name="Rank")
    other = "2" if menu.input_value() == "1" else "1"
    menu.click()
    option = app.page.get_by_role("option", name=other, exact=True)
    return timed(app, option.click)


def quick_view(
    app: App, floor: App, name: str, repeats: int, change: Callable[[App], float] = move_slider
) -> None:
    """A view of the default rule, against the floor page. They are timed in turn."""
    rounds = [(change(app), move_slider(floor)) for _ in range(repeats + 1)]
    took, least = (median(times) for times in zip(*rounds[1:], strict=True))
    print(
        f"{name}: {took:.0f} ms, {took / least:.2f} times the floor page's {least:.0f} ms "
        f"(at most 2): {met(took <= 2 * least)}"
    )


def slow_view(app: App, name: str, slider: str = "Wages") -> None:
    """Where work is slow it must show, and a second move must not wait for the first one's."""
    alone = move_slider(app, slider)
    shown = app.page.evaluate("window.progressAfter")
    app.page.keyboard.press("ArrowRight")
    app.page.wait_for_timeout(alone / 3)
    after = move_slider(app, slider)
    wait = min(shown or alone, alone)
    print(
        f"{name}: {alone:.0f} ms, progress or answer after {wait:.0f} ms (at most 500): "
        f"{met(wait <= 500)}; a move that overtakes another takes {after / alone:.2f} times as long"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repeats", type=int, default=25)
    repeats = parser.parse_args().repeats
    script = Path(__file__).with_name("floor_page.py")
    with server() as address, server_process(script) as (floor_address, _), chromium() as browser:
        floor = App(browser.new_page())
        floor.page.goto(floor_address)
        sample = f"{address}/?sample=anti_poverty_synthetic&budget=0.3"
        app = App.open(browser, sample)
        for page in ("Data", "Priorities", "Rank", "Home", "Report", "Compare", "Targeting"):
            quick_view(app.go(page), floor, page, repeats)
            if page in ("Compare", "Targeting"):
                quick_view(app, floor, f"{page}, rank", repeats, change_rank)
                app.choose("Rank", "Automatic (3)")
        quick_view(app, floor, "Targeting, budget", repeats, partial(move_slider, label=BUDGET))
        for tab in TABS["targeting"][1:]:
            if tab != CURVE_TAB:
                quick_view(app.open_tab(tab), floor, f"Targeting, {tab}", repeats)
        full = App.open(browser, sample + EVERYTHING)
        for page in ("Compare", "Targeting"):
            quick_view(full.go(page), floor, f"{page}, with cost, need and present rule", repeats)
        quick_view(full, floor, "Targeting, need", repeats, partial(move_slider, label=NEED))
        slow_view(full.open_tab("Who gets it"), "Targeting, the curve of need")
        full.page.context.close()
        for name, settings in LABOURED.items():
            other = App.open(browser, sample + settings).go("Targeting")
            quick_view(other, floor, f"Targeting, {name}", repeats)
            slow_view(other, f"Targeting, {name}")
            other.page.context.close()
        slow_view(app.open_tab(CURVE_TAB), f"Targeting, {CURVE_TAB}")
        for kind in ("Decision tree", "Points scorecard", "The paper's logistic rule"):
            slow_view(app.open_tab("Each outcome").choose("Kind of rule", kind), kind)
        app.go("Trade-offs")
        for tab in TABS["tradeoffs"]:
            slow_view(app.open_tab(tab), f"Trade-offs, {tab}")
        app.go("Learn")
        for lesson in LESSONS.values():
            tab = say(lesson.tab)
            for control in (each for each in lesson.controls if type(each.default) is int):
                # New samples, so that no run is a remembered one.
                app.open_tab(tab).press(control.label, "Home").click("Draw new samples")
                slow_view(app, f"Learn, {tab}", control.label)


if __name__ == "__main__":
    main()
