"""Reading the parts, and keeping every answer folded until it is asked for."""

import re
import shutil

import pytest

from solver import languages, show
from solver.errors import InputError
from solver.languages import ENGLISH, Catalogue
from solver.lesson.figures import Chart, GridView, Playable, figures
from solver.lesson.prose import Answer, read_card, read_parts
from solver.lesson.quiz import read_quiz

SCREENS = [screen for part in read_parts() for screen in part.screens()]
# What would give away a part's answers, in its titles or anywhere else outside its folds.
SPOILERS = {
    1: r"\{[A-J]|24",
    2: r"Add P|Drop Q|[Cc]ycl",
    3: r"[Cc]ycl|loop|[Nn]ever|\bQ\b(?!, R)",
    4: r"[Cc]ycl|loop|too easily|SCC",
    5: r"escap|heaviest|S, T, U|jump|loop|[Ss]tep 3",
    6: r"L = 100\b|stuck",
    7: r"\b90\b|helps|lighter",
    9: r"[Ss]tep 4|repeats|\b16\b|never frees",
}
FIRST_USE = {
    "gain": 2,
    "local optimum": 3,
    "CC": 4,
    "SCC": 5,
    "confChange": 5,
    "round": 6,
    "BMS": 7,
}


def unfolded(blocks):
    for block in blocks:
        yield from unfolded(block.blocks()) if isinstance(block, Answer) else [block]


def in_sight(part):
    return "\n".join([part.title, *(block for block in part.blocks() if isinstance(block, str))])


@pytest.fixture
def own(tmp_path, monkeypatch):
    """A teacher's copy of the English lesson."""
    shutil.copytree(ENGLISH.folder, tmp_path / "xx")
    monkeypatch.setattr(languages, "FOLDER", tmp_path)
    return Catalogue("xx")


@pytest.mark.parametrize("language", languages.languages())
def test_the_lesson_fills_every_placeholder_and_uses_every_figure(language):
    say = Catalogue(language)
    blocks = [block for part in read_parts(say) for block in unfolded(part.blocks())]
    shown = [type(block) for block in blocks if not isinstance(block, str)]
    assert sorted(shown, key=str) == sorted(map(type, figures(say).values()), key=str)
    assert not re.search(r"\{\{|<!--", " ".join(b for b in blocks if isinstance(b, str)))


@pytest.mark.parametrize("screen", SCREENS, ids=lambda screen: screen.title)
def test_a_prediction_ends_in_a_folded_answer_and_no_figure_shows_the_future(screen):
    blocks = list(screen.blocks())
    if "**Predict.**" in screen.body:
        assert isinstance(blocks[-1], Answer)
    assert not any(isinstance(block, Chart | GridView) for block in blocks)
    stages = [block for block in blocks if isinstance(block, Playable)]
    assert all(stage.predict for stage in stages if len(stage.searches) == 1)


@pytest.mark.parametrize(("number", "spoiler"), SPOILERS.items())
def test_no_title_or_text_gives_an_answer_away(number, spoiler):
    part = read_parts()[number - 1]
    assert re.search(spoiler, " ".join(b for b in unfolded(part.blocks()) if isinstance(b, str)))
    assert not re.search(spoiler, in_sight(part))


def test_a_term_comes_only_when_it_is_needed():
    texts = list(map(in_sight, read_parts()))
    for term, number in FIRST_USE.items():
        assert [bool(re.search(rf"\b{term}\b", text)) for text in texts].index(True) == number - 1


@pytest.mark.parametrize("language", languages.languages())
def test_a_notebook_folds_the_answers_and_the_card(language):
    part = show.lesson(4, language=language)
    whole = "".join(part.outputs())
    folds = re.findall("<details>.*?</details>", whole, re.DOTALL)
    assert len(folds) == 3 and read_card(Catalogue(language)).title in folds[0]
    assert "{P, Q, R}" in folds[-1]
    assert ("model-translated" in whole) == (language == "zh")


def test_a_folded_answer_computes_nothing(own):
    (own.folder / "parts" / "0.md").write_text("# T\n<!-- answer -->{{unknown}}<!-- end -->after")
    answer, after = read_parts(own)[0].blocks()
    assert after == "after"
    with pytest.raises(InputError, match="unknown"):
        list(answer.blocks())


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"# T\n{{cc_perod}}", ': The placeholder "cc_perod" is unknown.*cc_period'),
        (b"# T\n{{move cc 0}}", ': "move cc 0" needs a step from 1 to'),
        (b"# T\n<!-- figure: pie -->", ' uses the unknown figure "pie".*builder'),
        (b"# T\n<!-- answer -->\nYes", " has an <!-- answer --> without"),
        (b"# T\n<!-- answer -->\n## U\n<!-- end -->", " has an <!-- answer --> without"),
        (b"# T\nYes\n<!-- end -->", " has an <!-- end --> without"),
        (b"# T\n<!-- anwser -->\nYes\n<!-- end -->", " has an <!-- end --> without"),
        (b"No title", " must begin with a title"),
        (b"# Caf\xe9", " must be saved as UTF-8"),
    ],
)
def test_a_mistake_in_the_prose_is_named(own, content, message):
    (own.folder / "parts" / "0.md").write_bytes(content)
    with pytest.raises(InputError, match=f"xx/parts/0.md{message}"):
        list(read_parts(own)[0].blocks())


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("[[question", "Cannot read xx/quiz.toml"),
        ('[[question]]\ntext = "?"', "lacks an entry named 'choices'"),
        ('[[question]]\nchoices = ["a"]', "must be laid out"),
        ('[[question]]\nanswer = 2\nchoices = [{text = "a", reason = ""}]', "from 1 to 1"),
    ],
)
def test_a_mistake_in_the_quiz_is_named(own, content, message):
    (own.folder / "quiz.toml").write_text(content)
    with pytest.raises(InputError, match=message):
        read_quiz(own)
