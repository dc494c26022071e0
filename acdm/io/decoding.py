"""Turn bytes into text with plain line ends and spaces, whatever program saved them."""

import codecs
import re
import unicodedata
from collections.abc import Iterator
from contextlib import suppress
from itertools import filterfalse, islice

from acdm import limits
from acdm.errors import InputError
from acdm.io.choices import in_force

_BYTE_ORDER_MARKS = (  # UTF-32 first: its mark begins with that of UTF-16.
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = ["cp1252", "cp1250", "cp1251", "cp1253", "gb18030", "big5", "cp932", "cp949"]
_SAMPLE = 65_536
_DECLARED = re.compile(rb"<\?xml[^>]{0,100}?encoding=[\"']([\w-]{1,20})")
_ODD_SPACE = re.compile("[\xa0\u2000-\u200a\u202f\u205f\u3000]")
_INVISIBLE = re.compile("[\ufeff\u200b\u200e\u200f\u2060]")
_LONG_RUN = re.compile(r"(?<![^\x00-\x7f])[^\x00-\x7f]{100}")
_COLOUR_CODE = re.compile(r"\x1b\[[0-9;]{0,20}m")
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1f]")
_FILLED_LINE = re.compile(r"\S[^\n]*")
_STRAY_BYTES = {
    0xDC00 + byte: bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(128, 256)
}


class NotTextError(InputError):
    """The bytes are no text in any encoding."""


def decode(data: bytes, notes: list[str]) -> str:
    text = _characters(data, notes).replace("\r\r\n", "\n").replace("\r\n", "\n")
    for line_end in "\r\f\v\x85\u2028\u2029":
        text = text.replace(line_end, "\n")
    if not text.isascii():
        text = _ODD_SPACE.sub(" ", _INVISIBLE.sub("", text))
        if not _LONG_RUN.search(text):  # Sorting a pile of accents takes quadratic time.
            text = unicodedata.normalize("NFC", text)
    text = _COLOUR_CODE.sub("", text).rstrip("\x00\x1a")  # Padding, and DOS's end-of-file mark.
    if len(_CONTROL.findall(text, 0, _SAMPLE)) > min(len(text), _SAMPLE) // 50 + 1:
        raise NotTextError("The file is neither text nor in a binary format that can be read here.")
    text = _without_fence(text)
    if not text or text.isspace():
        raise InputError("The file is empty.")
    limits.check_count(text.count("\n"), 2 * limits.MAX_ENTRIES, "lines")
    return text


def filled_lines(text: str) -> Iterator[tuple[int, str]]:
    """The number and the stripped text of each line that is not blank, without listing them."""
    number, position = 1, 0
    for match in _FILLED_LINE.finditer(text):
        number += text.count("\n", position, match.start())
        position = match.end()
        yield number, match[0].rstrip()


def first_lines(text: str, count: int) -> list[str]:
    return [line for _, line in islice(filled_lines(text), count)]


def _without_fence(text: str) -> str:
    """Text copied from a chat or a README keeps its ``` lines."""
    if not text[:100].lstrip().startswith("```"):
        return text
    inside = text.strip().partition("\n")[2]
    return "\n" + inside.removesuffix("```")


def _characters(data: bytes, notes: list[str]) -> str:
    if wide := _wide_encoding(data):
        try:
            return data.decode(wide)
        except UnicodeDecodeError as error:
            raise InputError(f"The file is damaged: it is not valid {wide.upper()}.") from error
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        pass
    if declared := _DECLARED.search(data, 0, 200):
        try:
            if codecs.lookup(declared[1].decode()).name not in ("punycode", "idna", "utf-16"):
                return data.decode(declared[1].decode())
        except (LookupError, UnicodeError):
            pass  # The declaration is wrong, as it often is after an edit.
    encoding = _likely_encoding(data)
    notes.append(f"The text is not valid UTF-8; it was read as {encoding}, so check any names.")
    return data.decode(encoding, "surrogateescape").translate(_STRAY_BYTES)


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    # Without a mark, digits and spaces leave every second byte zero.
    even, odd = data[:2000:2], data[1:2000:2]
    for letters, zeros, encoding in ((even, odd, "utf-16-le"), (odd, even, "utf-16-be")):
        if zeros.count(0) > len(zeros) / 2 and letters.count(0) < len(letters) / 20:
            return encoding
    return None


def _likely_encoding(data: bytes) -> str:
    for name in filterfalse(str.isascii, in_force().columns):  # A title that the user has typed.
        for encoding in ("UTF-8", *_CODE_PAGES):
            with suppress(UnicodeError):
                if name.encode(encoding) in data[:_SAMPLE]:
                    return encoding
    pieces = re.finditer(rb"[\x80-\xff][^\n]{0,200}", data)
    sample = b"\n".join(piece[0] for piece in islice(pieces, 300))
    as_utf8 = sample.decode("utf-8", "replace")
    if 2 * as_utf8.count("\ufffd") < sum(not letter.isascii() for letter in as_utf8):
        return "UTF-8"
    # Western accents stand alone among ASCII letters; other scripts fill whole words.
    in_runs = sum(map(len, re.findall(rb"[\x80-\xff]{3,}", sample)))
    if 2 * in_runs < sum(byte > 127 for byte in sample):
        return "cp1252"
    from charset_normalizer import from_bytes

    best = from_bytes(sample, cp_isolation=_CODE_PAGES).best()
    return best.encoding if best else "cp1252"
