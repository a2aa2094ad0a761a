import sqlite3
from contextlib import closing
from itertools import combinations

import numpy as np
import pandas as pd
import pytest

from rrpolicy.tables.words import fold_text, means_no_answer, off_scale, scores_of, word_scale


@pytest.mark.parametrize(
    ("answers", "scale"),
    [
        (["Yes", " no", "YES", None], {"no": 0, "yes": 1}),
        (["Sí", "Não", "oui"], {"não": 0, "oui": 1, "sí": 1}),
        ([True, False, None], {"false": 0, "true": 1}),
        (
            ["Agree", "strongly_disagree", "Neutral"],
            {"strongly_disagree": 1, "neutral": 3, "agree": 4},
        ),
        (["Always", "never", "Often"], {"never": 1, "often": 2, "always": 3}),
        (["Very  good", "Poor", "Fair"], {"poor": 1, "fair": 2, "very good": 3}),
        (["Satisfied", "Very dissatisfied"], {"very dissatisfied": 1, "satisfied": 3}),
        (["Easy", "Very difficult"], {"very difficult": 1, "easy": 3}),
        (["10+", "2", "0"], {"0": 0, "2": 2, "10+": 10}),
    ],
)
def test_word_scales(answers, scale):
    assert list(word_scale(pd.Series(answers)).items()) == list(scale.items())


@pytest.mark.parametrize(
    "answers", [["yes", "maybe"], ["F", "M"], ["F"], ["agree", "often"], ["007", "008"], [1, 2], []]
)
def test_other_columns_have_no_scale(answers):
    assert word_scale(pd.Series(answers)) is None


@pytest.mark.parametrize("text", [" Control ", "A B", ""])
def test_folding_is_what_sql_does(text):
    with closing(sqlite3.connect(":memory:")) as database:
        assert database.execute("SELECT LOWER(TRIM(?))", [text]).fetchone() == (fold_text(text),)


# Each from low to high, as its questionnaire prints it.
STOCK = """
Unchecked; Checked
Not selected; Selected
Not enrolled; Enrolled
2. No; 1. Yes
(2) No; (1) Yes
No (2); Yes (1)
0 = Non; 1 = Oui
b. No; a. Yes
No, never; Yes, always
No, I have not; Yes, I have
No; Yes, sometimes; Yes, often
No; Maybe; Yes
No - no difficulty; Yes - some difficulty; Yes - a lot of difficulty; Cannot do at all
No, not limited at all; Yes, limited a little; Yes, limited a lot
No - no difficulty; Yes - some difficulty; Yes - a lot of difficulty
Non, pas du tout; Non, plutôt pas; Oui, plutôt; Oui, tout à fait
1 - Not at all; 2; 3; 4; 5 - Very much
5 - Strongly disagree; 4; 3; 2; 1 - Strongly agree
4; 3; 2; 1 - Strongly agree
1 (Cold); 2; 3; 4 (Warm)
0 Not at all likely; 1; 2; 3; 4; 5; 6; 7; 8; 9; 10 Extremely likely
4. Never; 3. Rarely; 2. Sometimes; 1. Often
Extremely unlikely; Somewhat unlikely; Neither likely nor unlikely; Somewhat likely; \
Extremely likely
Extremely dissatisfied; Moderately dissatisfied; Slightly dissatisfied; \
Neither satisfied nor dissatisfied; Slightly satisfied; Moderately satisfied; Extremely satisfied
Extremely bad; Somewhat bad; Neither good nor bad; Somewhat good; Extremely good
Very uncomfortable; Uncomfortable; Neutral; Comfortable; Very comfortable
Definitely not; Probably not; Might or might not; Probably yes; Definitely yes
Definitely false; Probably false; Neither true nor false; Probably true; Definitely true
Dislike a great deal; Dislike somewhat; Neither like nor dislike; Like somewhat; Like a great deal
Strongly oppose; Somewhat oppose; Somewhat favor; Strongly favor
Disagree strongly; Disagree a little; Neither agree nor disagree; Agree a little; Agree strongly
Far below average; Somewhat below average; Average; Somewhat above average; Far above average
Much lower; Slightly lower; About the same; Slightly higher; Much higher
None at all; A little; A moderate amount; A lot; A great deal
Not at all; A little bit; Moderately; Quite a bit; Extremely
Not at all important; Slightly important; Moderately important; Very important; Extremely important
Not important; Slightly important; Fairly important; Important; Very important
Not effective at all; Slightly effective; Moderately effective; Very effective
Not at all helpful; Not so helpful; Somewhat helpful; Very helpful; Extremely helpful
Not confident at all; Slightly confident; Somewhat confident; Fairly confident; Completely confident
Not at all worried; Not very worried; Somewhat worried; Very worried
Not difficult at all; Somewhat difficult; Very difficult; Extremely difficult
Not too happy; Pretty happy; Very happy
Not true; Somewhat true; Certainly true
Never true; Sometimes true; Often true
Very low quality; Low quality; Neither high nor low quality; High quality; Very high quality
Poor; Fair; Average; Good; Excellent
None; Mild; Moderate; Severe
No pain; Very mild pain; Mild pain; Moderate pain; Severe pain; Very severe pain
No problems; Slight problems; Moderate problems; Severe problems; Extreme problems
Never; Almost never; Sometimes; Fairly often; Very often
Never; Rarely (once or twice); Sometimes (3-10 times); Often (more than 10 times)
At no time; Some of the time; Less than half of the time; More than half of the time; \
Most of the time; All of the time
Never; Once a week; 2-3 times a week; 4-6 times a week; Daily
Pas du tout d'accord; Plutôt pas d’accord; Ni d'accord ni pas d'accord; Plutot d'accord; \
Tout à fait d'accord
Pas du tout satisfait(e); Peu satisfait(e); Satisfait(e); Très satisfait(e)
Tres insatisfaite; Insatisfaite; Neutre; Satisfaite; Tres satisfaite
Jamais; Rarement; Parfois; Souvent; Toujours
Très mauvaise; Mauvaise; Moyenne; Bonne; Très bonne
Pas du tout; Un peu; Moyennement; Beaucoup; Énormément
Aucune; Légère; Modérée; Sévère
Totalmente en desacuerdo; En desacuerdo; Ni de acuerdo ni en desacuerdo; De acuerdo; \
Totalmente de acuerdo
Muy en desacuerdo; En desacuerdo; De acuerdo; Muy de acuerdo
Nada satisfecho/a; Poco satisfecho/a; Algo satisfecho/a; Muy satisfecho/a
Nunca; Casi nunca; A veces; Casi siempre; Siempre
Muy mala; Mala; Regular; Buena; Muy buena
Nada; Poco; Algo; Bastante; Mucho
Mucho peor; Peor; Igual; Mejor; Mucho mejor
Discordo totalmente; Discordo; Não concordo nem discordo; Concordo; Concordo totalmente
Muito insatisfeita; Insatisfeita; Nem satisfeita nem insatisfeita; Satisfeita; Muito satisfeita
Nunca; Raramente; Às vezes; Frequentemente; Sempre
Péssimo; Ruim; Regular; Bom; Ótimo
Nada importante; Pouco importante; Importante; Muito importante
"""


@pytest.mark.parametrize("line", STOCK.strip().splitlines())
def test_stock_answers_rise_by_one_a_step(line):
    answers = line.split("; ")
    scale = word_scale(pd.Series(sorted(answers)))
    assert np.diff([scale[answer.lower()] for answer in answers]).tolist() == [1] * line.count(";")


@pytest.mark.parametrize(
    ("line", "scores"),
    [
        ("2. No; 1. Yes", [0, 1]),
        ("1. No; 2. Yes", [0, 1]),
        ("0 - None; 1 - Mild; 3 - Severe", [0, 1, 3]),
        ("5. Never; 2. Often; 1. Always", [1, 4, 5]),
        ("2. Disagree; 3. Neutral; 1. Agree", [1, 2, 3]),
    ],
)
def test_words_set_the_order_and_numbers_the_spacing(line, scores):
    scale = dict(zip(line.lower().split("; "), scores, strict=True))
    assert word_scale(pd.Series(line.split("; "))) == scale


@pytest.mark.parametrize(
    "line",
    [
        "1. Farmer; 2. Teacher; 3. Trader",
        "1 - Not at all; 2; 3; 4 - Very much; 9 - Don't know",
        "1 - Cold; 2; 3; 4 - Refused",
        "1; 2; 3; 4 - Other",
        "Strongly agree; 2; 3; 4; Strongly disagree",
        "1 year; 2; 3 years",
        "Important; Quite important; Very important",
        "Very unsafe at night; Somewhat happy",
        "Somewhat unwell; Very unwell",
        "Somewhat difficult; Very difficult",
        "Not often; Not always",
        "No, definitely; No, mostly; Yes, mostly",
        "Yes, by phone; Yes, in person; No",
        "Male; Female",
        "Low (urban); Low (rural); High (urban)",
        "Class F; Class T",
        "-; no",
    ],
)
def test_an_order_that_is_not_sure_is_not_guessed(line):
    assert word_scale(pd.Series(line.split("; "))) is None


@pytest.mark.parametrize(
    "answer",
    ["Don’t know", "-99. Refused", "DK/NA", "N/A", "Prefer not to say", "Ne sait pas", "NS/NR"],
)
def test_ways_to_give_no_answer(answer):
    assert off_scale(["never", "often", answer.lower()]) == [answer.lower()]
    assert means_no_answer(answer)


GRADED = [
    (
        "Not at all {}; Slightly {}; Somewhat {}; Very {}; Extremely {}",
        "difficult unsafe low worried",
    ),
    ("Not {} at all; Not very {}; A little {}; {}; Very {}", "poor dissatisfied worse easy"),
    ("Pas du tout {}; Peu {}; Assez {}; Très {}", "difficile mauvais faible inquiet"),
    ("Nada {}; Poco {}; Algo {}; Bastante {}; Muy {}", "difícil malo inseguro fácil"),
    ("Nada {}; Pouco {}; {}; Muito {}; Extremamente {}", "difícil ruim baixo importante"),
]


def test_no_choice_of_answers_turns_a_scale_round():
    graded = [steps.replace("{}", word) for steps, words in GRADED for word in words.split()]
    placed = 0
    for line in [*STOCK.strip().splitlines(), *graded]:
        steps = line.lower().split("; ")
        assert scores_of(steps), line
        for size in range(2, len(steps) if len(steps) < 8 else 3):
            for some in combinations(steps, size):
                if scores := scores_of(some):
                    placed += 1
                    assert (np.diff([scores[step] for step in some]) > 0).all(), some
    assert placed > 1500
