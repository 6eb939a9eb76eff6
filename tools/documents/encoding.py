"""Bytes to text, in the encodings that people save English in."""

import codecs
import re

from .limits import UnreadableError

# UTF-32 comes first, since its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_WIDE = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be")
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1a\x1c-\x1f]")
_LINE_END = re.compile(r"\r\r?\n|[\r\x0b\x85\u2028]")
_SAMPLE = 8192
_CODE_PAGES = ("cp1252", "mac_roman", "cp850")
_ENGLISH = re.compile(
    r"\w’(?:s|t|re|ve|ll|d|m)\b|s’ |[£€]\d|[\d ][–—][\d ]|(?<!\w)[“‘]\w|[\w.,]”(?!\w)|(?m:^)•|\w\xa0\w"
    r"|[a-z][éèëïöüçñá]"
)
# UTF-8 punctuation that some program read as Windows-1252 and saved again.
_MISREAD = re.compile("â€[“”˜™œ\x9d¢¦¯]|Â[£\xa0]")
_STRAYS = {0xDC00 + byte: bytes([byte]).decode("cp1252", errors="replace") for byte in range(128, 256)}


def decode(data: bytes, declared: str | None = None) -> str:
    """Decode a text file. Its bytes outrank the declared encoding. Raises UnreadableError if binary."""
    encoding = _marked_encoding(data) or _wide_encoding(data[:_SAMPLE])
    text = data.decode(encoding, errors="replace") if encoding else _decode_narrow(data, declared)
    text = text.rstrip("\x00\x1a").lstrip("\ufeff")
    sample = text[:_SAMPLE]
    if len(_CONTROL.findall(sample)) > max(1, len(sample) // 50):
        raise UnreadableError(
            "it is not a text file or any other kind that Actby reads; save it as PDF or text"
        )
    return text


def normalise_newlines(text: str) -> str:
    """Replace every kind of line ending with a line feed."""
    return _LINE_END.sub("\n", text).replace("\u2029", "\n\n")


def _marked_encoding(data: bytes) -> str | None:
    return next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None)


def _wide_encoding(sample: bytes) -> str | None:
    """UTF-16 or UTF-32 with no mark: the one under which the text is mostly ASCII."""
    if b"\x00" not in sample:
        return None
    for encoding in _WIDE:
        text = sample.decode(encoding, errors="replace")
        if sum("\t" <= character <= "~" for character in text) > 0.7 * len(text):
            return encoding
    return None


def _decode_narrow(data: bytes, declared: str | None) -> str:
    """UTF-8, with any other bytes read as Windows-1252, since pasted text often mixes the two."""
    if data.decode("utf-8", errors="ignore").isascii() and not data.isascii():
        return data.decode(_code_page(declared) or _likeliest_code_page(data), errors="replace")
    return _MISREAD.sub(_reread, _with_strays(data))


def _with_strays(data: bytes) -> str:
    try:
        return data.decode()
    except UnicodeDecodeError:
        return data.decode(errors="surrogateescape").translate(_STRAYS)


def _code_page(declared: str | None) -> str | None:
    """The declared encoding, if it can be true of bytes that are not UTF-8."""
    try:
        name = codecs.lookup((declared or "").lower().removeprefix("x-")).name
    except (LookupError, ValueError):
        return None
    if name == "iso8859-1":
        return "cp1252"
    return name if re.match(r"cp(?:[489]\d\d|125\d)|iso8859|mac|koi|gb|big5|euc|shift", name) else None


def _likeliest_code_page(data: bytes) -> str:
    """English has few accents, so its punctuation tells Windows from an old Mac or DOS."""
    sample = data[: 16 * _SAMPLE]
    return max(_CODE_PAGES, key=lambda page: len(_ENGLISH.findall(sample.decode(page, errors="replace"))))


def _reread(match: re.Match[str]) -> str:
    return match[0].replace("\x9d", "\udc9d").encode("cp1252", "surrogateescape").decode(errors="replace")
