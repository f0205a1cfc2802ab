"""What the app calls the options that a reader's errors and notes refer to."""

from collections.abc import Iterable

from solver.errors import Message, Option

READING_TITLE = "How the file was read"
_PLACES = {"part": "the list", "threshold": f"“{READING_TITLE}”"}


def in_app_words(text: str, has_controls: bool = True) -> str:
    """`has_controls` tells whether this page shows the controls that read the graph's file."""

    def place(option: Option) -> str:
        name = _PLACES.get(option.name, "“Read options”")
        if not has_controls:
            return f"see {name} on the Graph page, with the file uploaded"
        return f"see {name}" if option.name == "threshold" else f"see {name} in the sidebar"

    return Message(text).naming(place)


def refer_to(notes: Iterable[str], option: str) -> bool:
    return any(option in Message(note).options for note in notes)
