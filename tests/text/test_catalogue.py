"""Every language has every message, with the same values; every message has a use."""

import ast
import re
from collections import Counter
from functools import cache

import pytest
from fluent.syntax import ast as ftl
from fluent.syntax.visitor import Visitor

from rrpolicy.report.reproduction import _CHOICES, _WORDS_ONLY
from rrpolicy.settings.declared import settings_of
from rrpolicy.settings.methods import FitSettings, RuleSettings
from rrpolicy.settings.spec import StudySpec
from rrpolicy.text.catalogue import GRAMMAR, ORIGINAL, folders, parsed
from rrpolicy.text.nouns import noun_rules
from rrpolicy.text.phrases import FUNCTIONS
from rrpolicy.text.wording import say
from tests.browser.driver import ROOT

CONTEXT = say.context(ORIGINAL)
FILES = sorted(path.name for path in folders()[ORIGINAL].glob("*.ftl") if path.name != GRAMMAR)
TRANSLATIONS = [language for language in folders() if language != ORIGINAL]
# A translation may use these where the English does not. The others decide what a figure says.
MATTERS_OF_STYLE = {"QUOTE", "NAME", "CAPITAL", "AND", "OR", "COMMAS", "SEMICOLONS", "COUNT"}
MAKERS = re.compile(
    r"Note|step|_phrase|(\w+\.)*_?(say|wording)|source\.(note|warn)|log\.(add|warn)"
)


class Parts(Visitor):
    """What one message is made of."""

    def __init__(self, message):
        self.variables, self.references, self.functions, self.figures = set(), set(), set(), set()
        self.visit(message.value)

    def visit_VariableReference(self, node):
        self.variables.add(node.id.name)

    def visit_MessageReference(self, node):
        self.references.add(node.id.name)

    def visit_FunctionReference(self, node):
        name, first = node.id.name, node.arguments.positional[0]
        self.functions.add(name)
        if name not in MATTERS_OF_STYLE and isinstance(first, ftl.VariableReference):
            options = tuple((each.name.name, each.value.value) for each in node.arguments.named)
            self.figures.add(("NUMBER" if name == "COUNTED" else name, first.id.name, options))
        self.generic_visit(node)


@cache
def entries(language, file):
    body = parsed(folders()[language] / file).body
    assert not [entry.content for entry in body if isinstance(entry, ftl.Junk)], (language, file)
    return [entry for entry in body if isinstance(entry, ftl.Message)]


def messages(language, file):
    return {entry.id.name.replace("-", "."): Parts(entry) for entry in entries(language, file)}


@cache
def english():
    return {code: parts for file in FILES for code, parts in messages(ORIGINAL, file).items()}


@cache
def source_nodes():
    paths = (*ROOT.glob("rrpolicy/**/*.py"), *ROOT.glob("pages/*.py"))
    return [node for path in paths for node in ast.walk(ast.parse(path.read_text("utf-8")))]


def literals(node):
    if isinstance(node, ast.IfExp):
        return literals(node.body) | literals(node.orelse)
    return {node.value} if isinstance(node, ast.Constant) and isinstance(node.value, str) else set()


def unused(codes):
    """A code that is put together counts as used only if the source holds each of its parts."""
    texts = set().union(*map(literals, source_nodes()))
    words = texts | {text.strip("._") for text in texts}
    words |= {n.target.id for n in source_nodes() if isinstance(n, ast.AnnAssign) and n.simple}
    patterns = {
        "".join(re.escape(p.value) if isinstance(p, ast.Constant) else "(.*)" for p in n.values)
        for n in source_nodes()
        if isinstance(n, ast.JoinedStr)
    }
    built = [re.compile(pattern) for pattern in patterns if re.match(r"[a-z_]+\\\.", pattern)]

    def is_known(part):
        pieces = ((part[:i], part[i:].strip("._")) for i in range(len(part) + 1))
        return any({first, second} <= words for first, second in pieces)

    def is_built(code):
        matches = filter(None, (pattern.fullmatch(code) for pattern in built))
        return any(all(map(is_known, match.groups())) for match in matches)

    referred = {name.replace("-", ".") for each in english().values() for name in each.references}
    return [code for code in codes if code not in texts | referred and not is_built(code)]


@pytest.mark.parametrize("language", TRANSLATIONS)
@pytest.mark.parametrize("file", FILES)
def test_a_translation_has_the_same_messages_values_and_figures(language, file):
    ours, theirs = messages(ORIGINAL, file), messages(language, file)
    assert theirs.keys() == ours.keys()
    for code, parts in ours.items():
        assert theirs[code].variables - {*CONTEXT} == parts.variables - {*CONTEXT}, code
        assert theirs[code].figures == parts.figures, code
        for name in ("currency", "gain_unit", "medium"):
            assert (name in theirs[code].variables) == (name in parts.variables), code


@pytest.mark.parametrize("language", folders())
def test_a_folder_is_whole(language):
    files = sorted(path.name for path in folders()[language].glob("*.ftl"))
    names = Counter(entry.id.name for file in files for entry in entries(language, file))
    assert not [name for name, count in names.items() if count > 1]
    grammar = {entry.id.name for entry in entries(language, GRAMMAR)}
    for file in files:
        own = {entry.id.name for entry in entries(language, file)}
        for code, parts in messages(language, file).items():
            assert parts.references <= grammar | own and parts.functions <= {*FUNCTIONS}, code
    assert noun_rules(language)["common"].keys() == noun_rules(ORIGINAL)["common"].keys()
    assert files == sorted([*FILES, GRAMMAR])


def test_every_note_has_a_message_and_gives_it_its_values():
    calls = [
        node
        for node in source_nodes()
        if isinstance(node, ast.Call) and node.args and MAKERS.fullmatch(ast.unparse(node.func))
    ]
    assert len(calls) > 500
    for call in calls:
        given = {*(keyword.arg for keyword in call.keywords), *CONTEXT}
        for code in literals(call.args[0]):
            assert code in english()
            assert None in given or english()[code].variables <= given, code


@pytest.mark.parametrize("file", FILES)
def test_every_message_is_used(file):
    assert not unused(messages(ORIGINAL, file))


def test_an_unused_message_would_be_found_beside_any_other():
    planted = sorted({f"{code.partition('.')[0]}.zq_planted" for code in english()})
    assert unused(planted) == planted


def test_the_source_holds_no_sentence_for_a_user():
    """What is logged or raised for programmers may stay, and so may docstrings."""
    nodes = source_nodes()
    own = [n for n in nodes if isinstance(n, ast.Expr) and isinstance(n.value, ast.Constant)]
    for_programmers = re.compile(r".*\.exception|(Type|Runtime|Lookup)Error")
    calls = [node for node in nodes if isinstance(node, ast.Call)]
    own += [call for call in calls if for_programmers.fullmatch(ast.unparse(call.func))]
    exempt = {id(part) for node in own for part in ast.walk(node)}
    texts = set().union(*(literals(node) for node in nodes if id(node) not in exempt))
    sentence = re.compile(r"(^|[.:] )[A-Z][a-z]+( [a-z']+){2}|\b[a-z]+ [a-z]{2,}[.?]($| )")
    assert sentence.search("Choose another path") and not [*filter(sentence.search, texts)]
    refusals = [call for call in calls if ast.unparse(call.func).endswith("InputError")]
    worded = ast.Constant | ast.JoinedStr
    assert not [ast.unparse(c) for c in refusals if c.args and isinstance(c.args[0], worded)]


def test_the_brief_has_words_for_every_setting_and_choice():
    for kind in (StudySpec, RuleSettings, FitSettings):
        for name, setting in settings_of(kind).items():
            assert name in _WORDS_ONLY or f"recorded.{name}" in english()
            offered = [c for c in setting.choices if name in _CHOICES and c != setting.default]
            assert not [choice for choice in offered if f"chosen.{choice}" not in english()]
