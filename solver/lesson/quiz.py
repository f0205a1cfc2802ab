"""Reads the questions in quiz.toml."""

import tomllib
from pathlib import Path
from typing import NamedTuple

from solver.errors import InputError
from solver.lesson.prose import HERE, read_text


class Question(NamedTuple):
    text: str
    choices: dict[str, str]  # each choice, with the reason why it is right or wrong
    answer: str


def read_quiz(path: Path = HERE / "quiz.toml") -> list[Question]:
    try:
        entries = tomllib.loads(read_text(path))["question"]
        questions = [Question(e["text"], dict(e["choices"]), e["answer"]) for e in entries]
    except KeyError as error:
        raise InputError(f"{path.name} lacks an entry named {error}.") from None
    except (ValueError, TypeError) as error:
        raise InputError(f"{path.name} cannot be read: {error}") from None
    for number, question in enumerate(questions, 1):
        if question.answer not in list(question.choices):
            raise InputError(f"{path.name}: answer {number} is not one of its question's choices.")
    return questions
