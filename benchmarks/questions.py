"""Do the intervals on cost, need and whole clusters cover, and is the next trial large enough?

python -m benchmarks.questions [DRAWS]

The truth is each rule's gain on 30,000 new households of the same synthetic population.
"""

import sys
import warnings
from collections import defaultdict
from dataclasses import dataclass

import numpy as np
import pandas as pd

import rrpolicy as rr
from rrpolicy.estimators.policy import Policy
from rrpolicy.results.next_trial import close_second, growth_needed

COVARIATES = ["skill", "wealth", "age"]
WEIGHTS = {"y0": 0.5, "y1": 0.5}
BUDGET, POPULATION, TRIALS_PER_PLAN = 0.3, 30_000, 4


@dataclass(frozen=True)
class Design:
    arms: int
    village_size: int
    rows: int

    def households(self, rng, rows, slope=1.0):
        """`gain_t` is the effect of offering arm t, which only those who are `keen` take up."""
        frame = pd.DataFrame(rng.normal(size=(rows, 3)), columns=COVARIATES)
        village = frame["village"] = np.arange(rows) // self.village_size
        frame["skill"] = 0.7 * (frame["skill"] + rng.normal(size=rows)[village])
        frame["keen"] = frame["skill"] + rng.normal(size=rows) > -0.7
        frame["price"] = rng.uniform(0.2, 0.6, rows)
        frame["gain_0"] = 0.0
        frame["gain_1"] = frame["keen"] * (
            0.7 + slope * (0.4 * frame["skill"] + 0.2 * frame["wealth"])
        )
        frame["gain_2"] = frame["keen"] * (0.4 - slope * 0.3 * frame["age"])
        return frame

    def fit(self, rng, rows, slope=1.0):
        frame = self.households(rng, rows, slope)
        village, grouped = frame["village"], self.village_size > 1
        arm = frame["arm"] = (rng.permutation(village.max() + 1) % self.arms)[village]
        frame["joined"], frame["w"] = frame["keen"] & (arm > 0), rng.uniform(0.5, 2, rows)
        level = frame["wealth"] + 0.3 * grouped * rng.normal(size=rows)[village] + gains(frame, arm)
        frame[list(WEIGHTS)] = level.to_numpy()[:, None] + 1.2 * rng.normal(size=(rows, 2))
        roles = {"cluster": "village", "sample_weight": "w"} if grouped else {}
        roles |= {"take_up": "joined", "standardize": False}
        return rr.Study(frame, "arm", 0, list(WEIGHTS), COVARIATES, **roles).fit()


DESIGNS = {
    "2 arms, 1,500 households": Design(2, 1, 1500),
    "3 arms, 150 villages, weights": Design(3, 12, 1800),
}


def gains(frame, arm):
    return np.choose(np.asarray(arm), [frame[f"gain_{t}"] for t in range(3)])


def shared(frame, shares):
    """The true gain of a blanket rule or a lottery."""
    return sum(share * frame[f"gain_{arm}"].mean() for arm, share in shares.items())


def covers(row, truth, prefix=""):
    return row[f"{prefix}ci_low"] <= truth <= row[f"{prefix}ci_high"]


def money(fit, fresh):
    for paid_for, cost in (("offer", "price"), ("joiner", 0.5)):
        advice = fit.recommend(WEIGHTS, cost=cost, cost_per=paid_for)
        table = advice.value_for_money()
        policies = {"advice": (0, advice.recommended_rule.predict(fresh))}
        policies["an arm for all"] = (2, np.ones(len(fresh), int))
        for name, (row, arm) in policies.items():
            places = (arm > 0) * (fresh["keen"] if paid_for == "joiner" else 1)
            gain, spend = gains(fresh, arm).mean(), np.mean(places * fresh.get(cost, cost))
            if spend:
                truths = {"net_benefit": gain - spend, "break_even": gain / places.mean()}
                for figure, truth in (truths | {"gain_per_cost": gain / spend}).items():
                    covered = covers(table.iloc[row], truth, f"{figure}_")
                    yield f"{figure}, per {paid_for}, {name}", covered


def need(fit, fresh):
    for column in ("wealth", None):
        gain = {
            priority: gains(
                fresh, fit.learn(WEIGHTS, BUDGET, need=rr.Need(column, priority)).predict(fresh)
            ).mean()
            for priority in (0, 0.5, 1)
        }
        advice = fit.recommend(WEIGHTS, BUDGET, need=rr.Need(column, 1), present="age")
        curve, by = advice.need_curve(), column or "predicted outcomes"
        for priority in (0.5, 1):
            covered = covers(curve.loc[priority], gain[0] - gain[priority])
            yield f"given up at priority {priority}, by {by}", covered
        own = gains(fresh, advice.recommended_rule.predict(fresh)).mean()
        yield f"neediest first, by {by}", covers(vars(advice.net_benefit), own)
    present = np.mean(fresh["gain_1"] * (fresh["age"] <= fresh["age"].quantile(BUDGET)))
    yield "gain over the present rule", covers(vars(advice.gain_over_present), own - present)


def whole_villages(fit, fresh):
    if fit.analysis.study.cluster is not None:
        advice = fit.recommend(WEIGHTS, BUDGET, level="cluster")
        truth = gains(fresh, advice.rule.predict(fresh)).mean() - shared(fresh, advice.alternative)
        yield "whole villages over a lottery", covers(vars(advice.gain), truth)


def on_new_rows(advice, option, new):
    if option.kind == "learned":
        return new.policy_of(advice.rule.data)
    return Policy(new.sample, np.outer(option.shares, np.ones(len(new.study.arm))))


def next_trial(design, rng):
    """A plan is for a stated gain. It is scaled to the true one, and then that trial is run."""
    fit, fresh = design.fit(rng, design.rows, 0.2), design.households(rng, POPULATION, 0.2)
    for cost, budget in ((0.0, BUDGET), (0.42, None)):
        advice = fit.recommend(WEIGHTS, budget, cost=cost)
        if (plan := advice.next_trial) is None:
            continue
        choice = advice.recommendation.choice
        if plan.question == "simple":
            pair = choice.simple, close_second(choice)
            best, second = (dict(enumerate(rule.shares)) for rule in pair)
            truth = shared(fresh, best) - shared(fresh, second) - cost * (second[0] - best[0])
        elif choice.targets and budget:
            pair = choice.learned, choice.simple
            truth = gains(fresh, advice.rule.predict(fresh)).mean()
            truth -= shared(fresh, advice.alternative)
        else:
            continue
        freedom = fit.analysis.sample.degrees_of_freedom
        rows = plan.rows * growth_needed(truth, 1, freedom) / growth_needed(plan.gain, 1, freedom)
        if not 300 < rows < POPULATION:
            continue
        for _ in range(TRIALS_PER_PLAN):
            new = design.fit(rng, int(rows), 0.2).analysis.with_setup(advice.recommendation.setup)
            ours, theirs = (new.net_gain(on_new_rows(advice, option, new)) for option in pair)
            found = (ours - theirs).interval()
            shown = found.reading == ("gain" if truth > 0 else "loss")
            yield f"power of the next trial: {plan.question}", shown


def main(draws):
    warnings.simplefilter("ignore", rr.DataWarning)
    for name, design in DESIGNS.items():
        results = defaultdict(list)
        for draw in range(draws):
            rng = np.random.default_rng(draw)
            fit, fresh = design.fit(rng, design.rows), design.households(rng, POPULATION)
            for part in (money, need, whole_villages):
                for figure, holds in part(fit, fresh):
                    results[figure].append(holds)
            for figure, holds in next_trial(design, rng) if draw % 3 == 0 else ():
                results[figure].append(holds)
        print(name)
        for figure, held in results.items():
            print(f"  {figure:48} {np.mean(held):6.1%} of {len(held)}", flush=True)


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 200)
