"""Raw text in a STEP file, which by the standard holds only ASCII and escapes."""

import re

_RAW = re.compile(r"[^\x00-\x7f]+")
_INSIDE_A_WORD = re.compile(r"[a-z][^\x00-\x7f][a-z]")  # as a Windows apostrophe would be
_COMMON_LEAD_BYTES = range(0x81, 0x99)  # kana, and the kanji in daily use


def as_ascii(data: bytes) -> str:
    """The same file with its raw characters escaped; IfcOpenShell would drop them."""
    if data.isascii():
        return data.decode("ascii")
    return _RAW.sub(lambda run: _escaped(run[0]), _decoded(data))


def repaired(text: str) -> str:
    """Some exporters escape the bytes of UTF-8 or Shift-JIS one by one, as if each were a Latin-1 letter."""
    if text.isascii() or max(text) > "\xff":
        return text
    return _decoded(text.encode("latin-1"))


def _decoded(data: bytes) -> str:
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        japanese = data.decode("cp932", errors="replace")
        return japanese if _reads_as_japanese(japanese) else data.decode("cp1252", errors="replace")


def _reads_as_japanese(text: str) -> bool:
    """Western and Cyrillic letters also decode as Shift-JIS, but to errors and rare signs, seldom to common ones."""
    signs = "".join(_RAW.findall(text))
    common = sum(sign.encode("cp932", errors="replace")[0] in _COMMON_LEAD_BYTES for sign in signs)
    return "\ufffd" not in text and 2 * common > len(signs) and not _INSIDE_A_WORD.search(text)


def _escaped(run: str) -> str:
    if max(run) > "\uffff":
        return "\\X4\\" + run.encode("utf-32-be").hex().upper() + "\\X0\\"
    return "\\X2\\" + run.encode("utf-16-be").hex().upper() + "\\X0\\"
