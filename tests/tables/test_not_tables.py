import gzip
import io
import zipfile

import pytest

from rrpolicy import read_table
from rrpolicy.tables import iter_table
from tests.said import refused

PROSE = {
    "letter": "Dear Minister,\nThank you for your letter, which came on Monday.\n"
    "We visited 1,200 households, and most were at home.\nYours sincerely,\nAma",
    "one comma a line": "Dear all, hello\nThe survey is done, and the data follow.\n"
    "If you have any questions, write to me.\nBest wishes, Ama\n",
    "addressed": "12 High Street\nLeeds, LS1 4AB\n\nMarch 3, 2024\n\nDear Sir,\n\n\tI write about "
    'the "pilot, which ended in May.\n\tIt went well; we hope to go on.\n\nYours,\nJ. Smith\n',
    "one line": "Please find the data attached to my next message.",
    "e-mail": "From: Ama <ama@example.org>\nTo: a@example.org,b@example.org\nDate: Mon, 3 Mar 2024 "
    "10:00\nSubject: Endline\n\nHi both,\n\n> Did the file arrive?\nYes, it came this morning.\n",
    "codebook": "hhid     Household identifier\nage      Age of the head in years\n"
    "arm      1 = treated, 0 = control\nincome   Income in the last 30 days, in rupees\n",
    "readme": "# Trial\n\nThe files in this folder repeat the paper's tables.\n\n## Files\n\n"
    "- baseline.csv, from the first round\n- endline.csv\n\n| a | b |\n|---|---|\n\n"
    "Run `make` to build all of them.\nWrite to us if that fails.\n",
    "minutes": "Minutes\nPresent: Ama, Ben, Chi\n1. The minutes of 4 May were agreed.\n"
    "2. Ben reported on the survey, which is late.\n3. Next meeting: 12 June\n",
    "French": "Madame,\nNous avons visité 3,5 % des ménages ; tous ont répondu.\n"
    "Veuillez agréer, Madame, mes salutations.\n",
    "German": "Sehr geehrte Frau Roth,\r\nwir teilen Ihnen mit, dass die Erhebung endet.\r\nGruß",
    "Russian": "Уважаемый коллега,\nСообщаем вам, что опрос завершён в мае.\nС уважением, Анна\n",
    "Arabic": "السيد الوزير،\nنشكركم على رسالتكم التي وصلت يوم الاثنين.\nمع التحية\n",
    "Hindi": "प्रिय महोदय,\nआपके पत्र के लिए धन्यवाद, जो सोमवार को मिला।\nसादर,\nअमा\n",
    "Chinese": "尊敬的部长：\n感谢您的来信，我们已经完成了所有家庭的调查工作。\n此致\n",
}
SAID = "I liked the training very much and would come again"
TABLES = {
    "tiny": ("a,b\nx,y\n", (1, 2)),
    "comments": (f'name,comment\nAnn,"{SAID}, thanks."\nBo,{SAID}.\n', (2, 2)),
    "padded": (f"full name, comment\nAnn Lee, {SAID}.\nBo, {SAID}.\n", (2, 2)),
    "questions": (f"What did you like about it?;What else would help?\n{SAID};{SAID}\n", (1, 2)),
    "tabs": (f"What did you like?\tWhy was that so?\n{SAID}.\t{SAID}.\n", (1, 2)),
    "paragraphs": (
        'id,note\n1,"' + f"{SAID}.\n\n" * 12 + '"\n2,"' + f"{SAID}.\n" * 9 + '"\n',
        (2, 2),
    ),
    "quotes in cells": (
        'id,note\n1,"She said ""no"".\n' + f"{SAID} {SAID[:9]}\n{SAID}\n" + '"\n',
        (1, 2),
    ),
    "repeated answers": ("name, why did you leave\n" + f"Ann, {SAID}\nBo, no time\n" * 9, (18, 2)),
    "one column": (f"comment\n{SAID}.\nIt was too far to walk!\nNo\nFine\nYes\n", (5, 1)),
    "spaces": ("name town arm mood job\nAnn Leeds cash good cook\nBo York none bad vet\n", (2, 5)),
    "titled": (
        "".join(f"Note, {SAID}{' too' * i}.\n" for i in range(9)) + "\nid,arm,y\n1,a,2\n2,b,3\n",
        (2, 3),
    ),
    "quoted spaces": (
        'job mood area home kin\n"night nurse" sad town rented none\nvet ok city own two',
        (2, 5),
    ),
    "mostly blank": (f"comment,score\n{SAID},\n{SAID},\n{SAID},\n{SAID},4\n", (4, 2)),
    "R": (f'"who" "said"\n"1" "Ann" "{SAID}"\n"2" "Bo" "{SAID}"\n', (2, 3)),
    "Chinese": ("编号,意见\n甲,我们已经完成了所有家庭的调查工作。\n乙,很好\n", (2, 2)),
}


@pytest.mark.parametrize("kind", PROSE)
def test_running_text_is_refused(kind):
    for read in (read_table, lambda data: next(iter_table(data))):
        with refused("read.prose"):
            read(PROSE[kind].encode())


@pytest.mark.parametrize("kind", TABLES)
def test_small_and_wordy_tables_are_read(kind):
    text, shape = TABLES[kind]
    assert read_table(text.encode()).shape == shape


def test_a_chosen_separator_overrules_the_refusal():
    assert read_table(PROSE["one comma a line"].encode(), delimiter=",").shape == (3, 2)


def zipped(name, content="<xml/>"):
    with zipfile.ZipFile(data := io.BytesIO(), "w") as archive:
        archive.writestr(name, content)
    return data.getvalue()


OPEN = "application/vnd.oasis.opendocument."
OLD_OFFICE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600)
DOCUMENTS = [
    ("word", zipped("word/document.xml")),
    ("word", OLD_OFFICE + "WordDocument".encode("utf-16-le")),
    ("powerpoint", zipped("ppt/presentation.xml")),
    ("document", zipped("mimetype", f"{OPEN}text")),
    ("document", rb"{\rtf1\ansi Dear all,\par}"),
    ("presentation", zipped("mimetype", f"{OPEN}presentation")),
    ("zip", zipped("data.csv")),
    ("archive", gzip.compress(b"a,b\n1,2\n")),
]


@pytest.mark.parametrize(("what", "data"), DOCUMENTS, ids=[what for what, _ in DOCUMENTS])
def test_other_files_are_named(what, data):
    with refused("read.not_a_table", what=what):
        read_table(data)
