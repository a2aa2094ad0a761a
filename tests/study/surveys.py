"""Synthetic surveys with known effects, laid out as real ones are."""

import numpy as np
import pandas as pd


def two_rounds(rows=600, seed=0):
    """A baseline and an endline with the same column names. The programme adds 40 to income, and
    takes 20 off debt."""
    rng = np.random.default_rng(seed)
    arm, means = rng.integers(0, 2, rows), rng.normal(size=rows)
    fixed = {"hhid": rng.permutation(9 * rows)[:rows] + 1000, "treatment": arm}
    fixed["age"] = rng.integers(20, 70, rows)

    def survey(later):
        income = 300 + 40 * means + 40 * later * arm + rng.normal(0, 30, rows)
        debt = 200 - 20 * means - 20 * later * arm + rng.normal(0, 20, rows)
        return pd.DataFrame(fixed | {"income": income, "debt": debt}).round(1)

    return survey(0), survey(1).sample(frac=1, random_state=seed)


def school_years(path, children=600, seed=0):
    """Three years in rows. `D` is blank in the first, before the programme, which then raises
    enrolment by 0.25."""
    rng = np.random.default_rng(seed)
    village = np.arange(children) // 10
    arm, age = rng.permutation(children // 10)[village] % 2, rng.integers(6, 16, children)
    fixed = {"iid": np.arange(children) + 1, "villid": village + 1, "D_assig": arm, "age": age}
    fixed["sex"] = rng.integers(0, 2, children)

    def year(number):
        later = number > 1997
        chance = 0.9 - 0.04 * age + 0.25 * arm * later
        measured = {"year": number, "enroll_child": (rng.random(children) < chance) * 1}
        return pd.DataFrame(fixed | measured | {"D": arm if later else np.nan})

    labels = {"D": {0: "Control", 1: "Treated"}, "D_assig": {0: "Not in it", 1: "In it"}}
    frame = pd.concat(map(year, (1997, 1998, 1999)), ignore_index=True)
    frame.to_stata(path, write_index=False, value_labels=labels)
    return path


def wellness(rows=1200, seed=0):
    """The programme lowers smoking and sick days, and leaves earnings alone."""
    rng = np.random.default_rng(seed)
    arm, frail = rng.integers(0, 2, rows), rng.normal(size=rows)
    columns = {"treat": arm, "male": rng.integers(0, 2, rows), "age": rng.integers(20, 65, rows)}
    for ending, effect in (("0716", 0), ("0717", arm)):
        columns[f"cursmk_{ending}"] = (frail + rng.normal(size=rows) > effect) * 1
        columns[f"sickdays_{ending}"] = rng.poisson(np.exp(1.5 + 0.3 * frail - 0.5 * effect))
        columns[f"earnings_{ending}"] = rng.normal(900 - 50 * frail, 100).round()
    return pd.DataFrame(columns)
