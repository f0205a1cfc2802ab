"""What the app calls the options that a reader's errors and notes refer to."""

from collections.abc import Iterable

from solver.errors import Message, Option


def in_app_words(text: str) -> str:
    return Message(text).naming(_place)


def refer_to(notes: Iterable[str], option: str) -> bool:
    return any(option in Message(note).options for note in notes)


def _place(option: Option) -> str:
    return f"see {'the list' if option.name == 'part' else '“Read options”'} in the sidebar"
