"""All catalogues have the same sentences, with the same blanks."""

import re
import shutil

import pytest
from markdown_it import MarkdownIt

from solver import languages
from solver.algorithms import ALGORITHMS
from solver.algorithms.pseudocode import pseudocode
from solver.errors import InputError
from solver.languages import ENGLISH, Catalogue
from solver.lesson.prose import read_card, read_parts
from solver.lesson.quiz import read_quiz

OTHERS = [Catalogue(code) for code in languages.languages() if code != "en"]
FILES = sorted(path.stem for path in ENGLISH.folder.glob("*.toml"))


def shape(value):
    """The keys and the blanks, without the words."""
    if isinstance(value, dict):
        optional = [key for key in value if key.endswith("_one") or key == "declared"]
        return {key: shape(value[key]) for key in value if key not in optional}
    if isinstance(value, list):
        return list(map(shape, value))
    return set(re.findall(r"\{(\w*)\}", value)) if isinstance(value, str) else value


def test_there_is_chinese():
    assert languages.languages()["zh"] == "简体中文"


@pytest.mark.parametrize("file", FILES)
@pytest.mark.parametrize("say", OTHERS, ids=lambda say: say.language)
def test_a_catalogue_is_in_step_with_the_english_one(say, file):
    assert shape(say.table(file)) == shape(ENGLISH.table(file))


def outline(part):
    """For each screen its markers, and between them the facts, tasks, table rows and list items."""
    return [
        piece
        if piece.startswith("<!--")
        else (sorted(re.findall(r"\{\{.*?\}\}", piece)), re.findall(r"(?m)^(?:[>|-]|\d\.)", piece))
        for screen in part.screens()
        for piece in ["<!-- screen -->", *re.split(r"(<!--.*?-->)", screen.body)]
    ]


def markdown_files(say):
    return {part.file.partition("/")[2]: part for part in [*read_parts(say), read_card(say)]}


@pytest.mark.parametrize("file", markdown_files(ENGLISH))
@pytest.mark.parametrize("say", OTHERS, ids=lambda say: say.language)
def test_a_part_is_in_step_with_the_english_one(say, file):
    translated, english = markdown_files(say), markdown_files(ENGLISH)
    assert list(translated) == list(english)
    assert outline(translated[file]) == outline(english[file])
    assert translated[file].title != english[file].title
    # Markdown does not close a bold span between punctuation and a Chinese character.
    assert "**" not in MarkdownIt().render(translated[file].body)


@pytest.mark.parametrize("say", OTHERS, ids=lambda say: say.language)
def test_the_quiz_is_translated_and_has_the_same_answers(say):
    for ours, english in zip(read_quiz(say), read_quiz(), strict=True):
        assert ours.text != english.text
        assert list(ours.choices).index(ours.answer) == list(english.choices).index(english.answer)


def test_the_player_uses_no_term_that_the_lesson_teaches_only_later():
    # A mix of algorithms, which the lesson never shows, is about rounds.
    sentences = ENGLISH.table("player") | ENGLISH.table("narration") | {"turn": "", "turn_with": ""}
    assert re.findall(r"AddSet|SwapSet|\bround", " ".join(sentences.values())) == []


def test_the_chinese_says_that_a_model_translated_it():
    assert "model-translated" in Catalogue("zh")("lesson.origin")


@pytest.mark.parametrize("say", OTHERS, ids=lambda say: say.language)
def test_all_pseudocode_is_translated(say):
    for algorithm in ALGORITHMS.values():
        assert not set(pseudocode(algorithm, say)) & set(pseudocode(algorithm))


def test_counts_choose_the_singular_and_users_braces_stay():
    assert "1 allowed Swap and" in ENGLISH("narration.no_draws", count=1, k=5)
    assert "1,200 allowed Swaps" in ENGLISH("narration.no_draws", count=1200, k=5)
    assert ENGLISH("narration.add", v="{u}") == "Add {u}"


@pytest.mark.parametrize(
    ("content", "told"),
    [
        ("drop = 'x'", "xx/narration.toml lacks the sentence add"),
        ("add = 'Add {vertex}'", "add may have only {v} in braces"),
        ("add = ", "Cannot read xx/narration.toml"),
    ],
)
def test_a_teachers_mistake_is_named(content, told, tmp_path, monkeypatch):
    shutil.copytree(ENGLISH.folder, tmp_path / "xx")
    (tmp_path / "xx" / "narration.toml").write_text(content)
    monkeypatch.setattr(languages, "FOLDER", tmp_path)
    with pytest.raises(InputError, match=re.escape(told)):
        Catalogue("xx")("narration.add", v="Q")
    with pytest.raises(InputError, match="Choose from xx"):
        Catalogue("../en")
