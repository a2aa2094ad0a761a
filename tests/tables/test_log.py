"""The log is plain data, and becomes words for whoever reads it later."""

import io
import json

import pandas as pd
import pytest
from babel import Locale

from rrpolicy.errors import InputError
from rrpolicy.notes import Note
from rrpolicy.tables import join_tables, read_table
from rrpolicy.tables.log import stored_notes
from rrpolicy.tables.numerals import as_typed, typed_number
from rrpolicy.text.audience import APP, addressing
from rrpolicy.text.wording import say
from tests.said import found, refused

UNTIDY = "Survey\n\nid,town,pay\n1,Thiès,NA\n2,Kaédi,$5\n3,Ségou,7\n".encode("cp1252")


def test_a_saved_log_is_worded_for_a_later_audience():
    frame = pd.read_parquet(io.BytesIO(read_table(UNTIDY).to_parquet()))
    notes = stored_notes(json.loads(json.dumps(frame.attrs["log"])))
    assert found(notes, "formatted_numbers", column="pay", text="$5", value=5, rows=1)
    english = [entry["message"] for entry in frame.attrs["log"]]
    assert [*map(say, notes)] == english and "encoding=" in english[0]
    with addressing(Locale("fr"), APP):
        assert not {*map(say, notes)} & {*english} and "encoding=" not in say(notes)


def test_a_second_file_keeps_its_codes_and_its_own_names():
    joined = join_tables(read_table(b"id,pay\n1,2\n2,3\n"), read_table(UNTIDY), "id")
    (note,) = found(stored_notes(joined.attrs["log"]), "missing_words", column="pay_2")
    own = Note("missing_words", column="pay", words=["NA"], rows=1)
    with addressing(Locale("es")):
        assert say(note) == say("second_file", message=own)


@pytest.mark.parametrize(
    "entry",
    [
        {},
        {"code": "footer"},
        {"code": "of_a_later_release", "values": {}},
        {"code": "footer", "values": {}},
        {"code": "footer", "values": "broken"},
        {"code": "short_rows", "values": {"first": "x"}, "rows": 2},
        {"code": "second_file", "values": {"message": {"code": "unknown", "values": {}}}},
        {"code": None, "level": [], "rows": "many", "column": ["a"], "grave": "?"},
    ],
)
def test_an_entry_from_elsewhere_shows_as_its_text(entry):
    frame = pd.DataFrame({"id": [1, 2]})
    frame.attrs["log"] = ["a line", {"no": "message"}, {"message": "By hand.", **entry}]
    with addressing(Locale("fr")):
        (note,) = stored_notes(frame.attrs["log"])
        assert say.entry(note)["message"] == "By hand."
        logged = stored_notes(join_tables(frame, frame, "id").attrs["log"])
        assert ["By hand." in say(note) for note in logged] == [True, True, False]


def test_an_older_entry_stays_grave():
    entry = {"message": "Doubt.", "code": "doubtful_mark", "level": "warning", "column": "pay"}
    (note,) = stored_notes([entry | {"grave": True, "rows": 3}])
    assert (note.code, note.column, note.rows, note.is_grave) == ("doubtful_mark", "pay", 3, True)


@pytest.mark.parametrize("data", [b"1,2\n3,4\n", b"a,b\n1,2\n3,4,5\n", b'x\n"1,234"\n'])
def test_a_refusal_names_an_argument_only_in_python(data):
    with pytest.raises(InputError) as raised:
        read_table(data)
    assert f"({raised.value.option}=)" in str(raised.value)
    with addressing(medium=APP):
        assert "=" not in str(raised.value) and "--" not in str(raised.value)


def test_a_typed_point_may_part_thousands_where_the_decimal_mark_is_a_comma():
    with addressing(Locale("es")):
        assert as_typed(1.255) == "1,255" and typed_number("1,255") == 1.255
        assert typed_number("0.5") == typed_number("0,5") == 0.5
        with refused("typed.in_doubt", readings=["1,255", "1255"]):
            typed_number("1.255")
