"""Raw text in a STEP file, which by the standard holds only ASCII and escapes."""

import re

_RAW = re.compile(r"[^\x00-\x7f]+")
_JAPANESE_WORD = re.compile(r"[\u3040-\u30ff\u4e00-\u9fff]{2,}")


def as_ascii(data: bytes) -> str:
    """The same file with its raw characters escaped; IfcOpenShell would drop them."""
    if data.isascii():
        return data.decode("ascii")
    return _RAW.sub(lambda run: _escaped(run[0]), _decoded(data))


def _decoded(data: bytes) -> str:
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        japanese = data.decode("cp932", errors="replace")
        return japanese if _reads_as_japanese(japanese) else data.decode("cp1252", errors="replace")


def _reads_as_japanese(text: str) -> bool:
    """Accented Latin letters also decode as Shift-JIS, but to errors and lone ideograms, not to words."""
    in_words = sum(map(len, _JAPANESE_WORD.findall(text)))
    return "\ufffd" not in text and 2 * in_words > sum(map(len, _RAW.findall(text)))


def _escaped(run: str) -> str:
    if max(run) > "\uffff":
        return "\\X4\\" + run.encode("utf-32-be").hex().upper() + "\\X0\\"
    return "\\X2\\" + run.encode("utf-16-be").hex().upper() + "\\X0\\"
