"""Reads the questions in a language's quiz.toml."""

from typing import NamedTuple

from solver.errors import InputError
from solver.languages import ENGLISH, Catalogue


class Question(NamedTuple):
    text: str
    choices: dict[str, str]  # each choice, with the reason why it is right or wrong
    answer: str


def read_quiz(say: Catalogue = ENGLISH) -> list[Question]:
    file, table, questions = f"{say.language}/quiz.toml", say.table("quiz"), []
    try:
        for number, entry in enumerate(table["question"], 1):
            choices = {choice["text"]: choice["reason"] for choice in entry["choices"]}
            if len(choices) < len(entry["choices"]):
                raise InputError(f"{file}: two choices of question {number} have the same text.")
            if entry["answer"] not in range(1, len(choices) + 1):
                raise InputError(
                    f"{file}: answer {number} must be a choice's number, from 1 to {len(choices)}."
                )
            questions.append(Question(entry["text"], choices, list(choices)[entry["answer"] - 1]))
    except KeyError as error:
        raise InputError(f"{file} lacks an entry named {error}.") from None
    except TypeError:
        raise InputError(f"{file} must be laid out as en/quiz.toml is.") from None
    return questions
