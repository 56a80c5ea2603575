"""Turn a file's bytes into text."""

import codecs
import re
import unicodedata

from ipm.errors import InputError
from ipm.formats.draft import quote
from ipm.formats.options import Log

ENCODINGS = {
    "cp1252": "Western (Windows-1252)",
    "cp1250": "Central European (Windows-1250)",
    "cp1251": "Cyrillic (Windows-1251)",
    "cp1253": "Greek (Windows-1253)",
    "cp1254": "Turkish (Windows-1254)",
    "cp1255": "Hebrew (Windows-1255)",
    "cp1256": "Arabic (Windows-1256)",
    "cp1257": "Baltic (Windows-1257)",
    "cp932": "Japanese (Shift JIS)",
    "gb18030": "Simplified Chinese (GB 18030)",
    "cp950": "Traditional Chinese (Big5)",
    "cp949": "Korean (Windows-949)",
    "mac_roman": "Western (Mac)",
    "cp850": "Western (DOS)",
}
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",  # before UTF-16, whose mark it starts with
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_DECLARED = re.compile(rb"\s*<\?xml[^>]{0,100}encoding\s*=\s*[\"']([\w.-]+)")


def decode(data: bytes, log: Log) -> str:
    """The text, with plain line ends and without byte-order marks."""
    encoding = _wide_encoding(data)
    if encoding is None and b"\0" in data.rstrip(b"\0"):
        raise InputError("this is a binary file, in none of the formats that can be read")
    encoding = encoding or ("utf-8" if _try(data, "utf-8") is not None else _legacy_encoding(data, log))
    text = _try(data, encoding)
    if text is None:
        raise InputError(f"the file is not valid text in the encoding {quote(encoding)}; save it as UTF-8")
    text = text.replace("\ufeff", "").replace("\r\n", "\n").replace("\r", "\n").rstrip("\0\x1a")
    if not text or text.isspace():
        raise InputError("the file is empty")
    return text


def fold(name: object) -> str:
    """A name without the differences that people overlook: letter case, outer spaces and Unicode form."""
    return unicodedata.normalize("NFC", str(name)).strip().casefold()


def _try(data: bytes, encoding: str) -> str | None:
    try:
        return data.decode(encoding)
    except (ValueError, LookupError):
        return None


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    even, odd = data[0:2000:2], data[1:2000:2]  # without a mark, the high bytes of ASCII give UTF-16 away
    if odd.count(0) > len(odd) / 4 + 4 * even.count(0):
        return "utf-16-le"
    if even.count(0) > len(even) / 4 + 4 * odd.count(0):
        return "utf-16-be"
    return None


def _legacy_encoding(data: bytes, log: Log) -> str:
    """A wrong guess garbles names but no number, so it gets a note and not a question."""
    if not log.options.encoding and (declared := _DECLARED.match(data)):
        return declared[1].decode()
    sample = b"\n".join([line for line in data[:200_000].splitlines() if not line.isascii()][:200])
    possible = [encoding for encoding in ENCODINGS if _try(data, encoding) is not None]
    names = [str(name) for name in (log.options.source, log.options.sink) if name is not None]
    possible = [each for each in possible if all(name in data.decode(each) for name in names)] or possible
    encoding = log.options.encoding or _likeliest(sample, possible)
    log.offer("encoding", "Encoding", ENCODINGS, encoding)
    log.note(
        f"The file is not UTF-8, and was read as {ENCODINGS.get(encoding, encoding)}. "
        "If names look wrong, save it as UTF-8."
    )
    return encoding


def _likeliest(sample: bytes, possible: list[str]) -> str:
    if not re.search(rb"[\x80-\xff]{3}|([\x80-\xff][@-~]){3}", sample):  # lone accents: a Latin alphabet
        return possible[0]
    from charset_normalizer import from_bytes

    best = from_bytes(sample, cp_isolation=possible).best()
    return best.encoding if best and best.encoding in possible else possible[0]
