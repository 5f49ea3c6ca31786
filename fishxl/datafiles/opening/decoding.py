"""From the bytes of a text file to its text."""

import codecs
import re
from contextlib import suppress

from fishxl.datafiles.context import Context
from fishxl.datafiles.remarks import Answer, Line, Unreadable, one_line, say
from fishxl.datafiles.sheets import Cell

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_OTHER_SCRIPTS = ("cp1251", "gbk", "cp932", "cp949", "big5", "cp874", "cp1256", "cp1253")
# Where "surrogateescape" puts a byte that is not UTF-8, and what Western Windows means by that byte.
_WESTERN = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)}
_STRAY = "[\udc80-\udcff]"
# Western accents come in ones and twos among plain letters, and never use these few bytes.
_NOT_WESTERN = re.compile(
    f"{_STRAY}{{3}}|(?<![A-Za-z]){_STRAY}{{2}}(?![A-Za-z])|[\udc81-\udc83\udc8d\udc8f\udc90\udc9d]"
)


def decode(data: bytes, context: Context) -> str:
    """The text, without a byte-order mark. An encoding that had to be assumed is noted."""
    encoding = context.options.encoding or _wide_encoding(data)
    try:
        text = data.decode(encoding or "utf-8")
    except LookupError:
        raise Unreadable("file_encoding_unknown", encoding=encoding) from None
    except UnicodeError:
        if encoding:
            raise Unreadable("file_encoding_wrong", encoding=encoding) from None
        text = _assume_encoding(data, context)
    if len(re.findall(r"[\x01-\x08\x0e-\x19]", text[:1000])) > 10:
        raise Unreadable("file_not_text")
    return text.replace("\ufeff", "").replace("\0", "").rstrip("\x1a")


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    head = data[:200]
    for encoding, high, low in ("utf-16-le", head[1::2], head[::2]), ("utf-16-be", head[::2], head[1::2]):
        if high.count(0) > len(high) / 2 > low.count(0):
            return encoding
    return None


def _assume_encoding(data: bytes, context: Context) -> str:
    """Read Western accents. A few names cannot tell other code pages apart, so they stay undecoded."""
    text = data.decode("utf-8", "surrogateescape")
    if _NOT_WESTERN.search(text):
        return text
    example = next(word[0] for word in re.finditer(r'[^\s,;|"]+', text) if is_undecoded(word[0]))
    answers = (Answer(say(f"answer_encoding_{page}"), ("--encoding", page)) for page in ("cp1250", "cp1254"))
    context.note("file_read_as_western", *answers, example=example.translate(_WESTERN))
    return text.translate(_WESTERN)


def is_undecoded(cell: Cell) -> bool:
    return isinstance(cell, str) and not cell.isascii() and bool(re.search(_STRAY, cell))


def encoding_refusal(cell: str, line: Line) -> Unreadable:
    """Ask for the encoding, now that a cell that needs it turns out to matter."""
    answers = []
    for encoding in _OTHER_SCRIPTS:
        with suppress(UnicodeError):
            text = cell.encode("utf-8", "surrogateescape").decode(encoding)
            answers.append(
                Answer(one_line(say("answer_if_it_says", encoding=encoding, text=text)), ("--encoding", encoding))
            )
    labels = [answer.label for answer in answers[:4]]
    return Unreadable("file_which_encoding" if labels else "file_not_utf8", line, answers=answers[:4], ways=labels)
