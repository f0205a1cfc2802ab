"""From text in any encoding to UTF-8."""

from __future__ import annotations

import codecs
import re
from collections.abc import Iterator

from solver.errors import InputError, WarningNote, with_option_hint
from solver.text import excerpt

# UTF-32 comes first, as its little-endian mark starts with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = {
    "cp1252": "Western text (Windows-1252)",
    "gb18030": "Chinese text (GBK)",
    "big5": "Chinese text (Big5)",
    "cp932": "Japanese text (Shift JIS)",
    "cp949": "Korean text (Windows-949)",
    "cp1251": "Cyrillic text (Windows-1251)",
}
_SAMPLE_BYTES = 1 << 16
_HIGH_BYTE = re.compile(rb"[\x80-\xff]")
_WORD = re.compile(rb"[@-\xff]+")  # the second byte of an Asian character may be any of these


def as_utf8(data: bytes, chosen: str | None = None) -> tuple[bytes, list[str]]:
    """The text, and a note if its encoding had to be guessed."""
    if chosen is not None:
        return _recoded(data, chosen, with_option_hint("Choose another encoding", "encoding")), []
    if wide := _wide_encoding(data):
        return _recoded(data, wide, "It is damaged or cut off."), []
    if data.isascii() or b"\0" in data or decodes(data, "utf-8"):
        return data, []
    guess = _code_page(data)
    kind = _CODE_PAGES.get(guess, r"UTF-8, with each invalid byte shown as a code such as \xe9")
    note = with_option_hint(
        f"The file is not valid UTF-8, so it was read as {kind}. "
        "If names look wrong, choose the encoding",
        "encoding",
    )
    # Bytes that the code page lacks are spelled out, so that names stay distinct.
    text = data.removeprefix(codecs.BOM_UTF8).decode(guess, errors="backslashreplace")
    # A code page changes only how names look, but a stray byte can make two vertices of one.
    return text.encode(), [note if guess in _CODE_PAGES else WarningNote(note)]


def _recoded(data: bytes, encoding: str, advice: str) -> bytes:
    try:
        return data.decode(encoding).encode()
    except UnicodeError as error:
        raise InputError(f"The file is not valid {encoding.upper()} text. " + advice) from error
    except (LookupError, ValueError, TypeError) as error:
        raise InputError(
            f"Unknown encoding {excerpt(encoding)}. Try utf-8, cp1252, cp1250 or gbk."
        ) from error


def decodes(data: bytes, encoding: str) -> bool:
    try:
        for piece in pieces(data):
            piece.decode(encoding)
    except UnicodeDecodeError:
        return False
    return True


def pieces(data: bytes) -> Iterator[bytes]:
    """Split the data at line ends, since a large file takes four times its size once decoded."""
    start = 0
    while start < len(data):
        end = data.find(b"\n", start + _SAMPLE_BYTES) + 1 or len(data)
        yield data[start:end]
        start = end


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows by the zero half of its Latin characters and separators.
    even, odd = data[0:400:2], data[1:400:2]
    for zeros, letters, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if zeros.count(0) > max(len(zeros) / 5, 5 * letters.count(0)):
            return encoding
    return None


def _code_page(data: bytes) -> str:
    """Guess the encoding, by simple rules first: a few names are too little for statistics."""
    first = _HIGH_BYTE.search(data)
    start = max(0, first.start() - 20) if first else 0
    words = [w for w in _WORD.findall(data[start : start + _SAMPLE_BYTES]) if not w.isascii()]
    sample = b" ".join(words)
    high = len(_HIGH_BYTE.findall(sample))
    lost = len(sample) - len(sample.decode(errors="ignore").encode())
    if 5 * lost < high:
        return "utf-8"
    if not re.search(rb"[\x80-\xff]{2}", sample):
        return "cp1252"
    if _is_everyday_chinese(sample) and decodes(data, "gb18030"):
        return "gb18030"
    if 2 * high < sum(map(len, words)):  # accents among Latin letters
        return "cp1252"

    from charset_normalizer import from_bytes

    possible = [page for page in _CODE_PAGES if page != "cp1252" and decodes(data, page)]
    best = from_bytes(sample, cp_isolation=possible).best() if possible else None
    return best.encoding if best and best.encoding in possible else next(iter(possible), "cp1252")


def _is_everyday_chinese(sample: bytes) -> bool:
    """Whether most characters are among the 3,755 that GB 2312 lists as common."""
    characters = set(re.findall(rb"[\x80-\xff].", sample))
    common = [pair for pair in characters if 0xB0 <= pair[0] <= 0xD7 and pair[1] > 0xA0]
    korean = len(common) > 10 and max(common)[0] <= 0xC8  # Hangul fills just these rows
    return len(common) >= 0.7 * len(characters) and not korean
