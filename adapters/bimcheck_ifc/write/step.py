"""Editing a STEP file as text. A parser would drop what its schema lacks, and respell the rest."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from functools import cached_property

_COMMENT = rb"/\*.*?\*/"
# By the standard, the apostrophe in \S\' (a section sign) does not end its string; some writers double it anyway.
_STRING_DIALECTS = (rb"'(?:[^'\\]++|\\\\|\\S\\.|\\)*+'", rb"'[^']*+'")
_FILE_END = re.compile(rb"ENDSEC\s*;\s*END-ISO-10303-21")
_RECORD = re.compile(rb"#(\d+)\s*=([^;]*+;)(?:\r?\n)?")
_REFERENCE = re.compile(rb"#(\d+)")
_NOT_PLAIN = re.compile(r"[^ -~]+")


@dataclass(frozen=True)
class Literal:
    """A reference or an enumeration, written as it stands."""

    text: str


@dataclass(frozen=True)
class Typed:
    type: str
    value: str | float | int


Argument = None | str | float | int | Literal | Typed | list[Literal]


class StepText:
    """A file's bytes, less the records in `dropped`, to which records can be added."""

    def __init__(self, data: bytes, dropped: Collection[int]) -> None:
        bare, end = _without_strings_and_comments(data)
        kept = _kept_stretches(bare, end, dropped)
        self._head = b"".join(data[stretch] for stretch in kept)
        self._bare = b"".join(bare[stretch] for stretch in kept)
        self._tail = data[end:]
        self._newline = "\r\n" if data.count(b"\r\n") > data.count(b"\n") / 2 else "\n"
        # References count too: a dangling one must not come to mean a record of ours.
        numbers = (int(number) for stretch in kept for number in _REFERENCE.findall(bare[stretch]))
        self._first = max(numbers, default=0) + 1
        self._records: list[bytes] = []
        self._edits: dict[int, bytes] = {}

    def add(self, entity: str, *arguments: Argument) -> Literal:
        return self._append(f"{entity.upper()}({','.join(map(_written, arguments))});".encode("ascii"))

    def copy(self, record: int, references: Mapping[int, Literal]) -> Literal:
        """Add one like that record of the file, with these references in place of its own."""
        return self._append(self._referring(record, references))

    def repoint(self, record: int, references: Mapping[int, Literal]) -> None:
        self._edits[record] = self._referring(record, references)

    def to_bytes(self) -> bytes:
        gap = "" if self._head.endswith(b"\n") or not self._records else self._newline
        pieces, start = [], 0
        for body, text in sorted((self._bodies[record], text) for record, text in self._edits.items()):
            pieces += [self._head[start : body[0]], text]
            start = body[1]
        return b"".join([*pieces, self._head[start:], gap.encode(), *self._records, self._tail])

    def _append(self, body: bytes) -> Literal:
        number = self._first + len(self._records)
        self._records.append(b"#%d=%b%b" % (number, body, self._newline.encode()))
        return Literal(f"#{number}")

    def _referring(self, record: int, references: Mapping[int, Literal]) -> bytes:
        (start, end), pieces = self._bodies[record], []
        for match in _REFERENCE.finditer(self._bare, start, end):
            if other := references.get(int(match[1])):
                pieces += [self._head[start : match.start()], other.text.encode()]
                start = match.end()
        return b"".join([*pieces, self._head[start:end]])

    @cached_property
    def _bodies(self) -> dict[int, tuple[int, int]]:
        """Where each record lies, from after its equals sign to after its semicolon."""
        return {int(match[1]): match.span(2) for match in _RECORD.finditer(self._bare)}


def _without_strings_and_comments(data: bytes) -> tuple[bytes, int]:
    """The file with those blanked out, and where its last section ends."""
    for string in _STRING_DIALECTS:
        bare = re.sub(string + b"|" + _COMMENT, lambda match: b" " * len(match[0]), data, flags=re.DOTALL)
        if (end := _FILE_END.search(bare)) and b"'" not in bare[: end.start()]:
            return bare, end.start()
    # A stray apostrophe, which the parser got past: nothing tells strings from the rest, so all of it counts.
    return data, data.rindex(b"ENDSEC")


def _kept_stretches(bare: bytes, end: int, dropped: Collection[int]) -> list[slice]:
    stretches, start = [], 0
    for record in _RECORD.finditer(bare, 0, end) if dropped else ():
        if int(record[1]) in dropped:
            stretches.append(slice(start, record.start()))
            start = record.end()
    return [*stretches, slice(start, end)]


def _written(argument: Argument) -> str:
    match argument:
        case None:
            return "$"
        case Literal(text):
            return text
        case Typed(type, value):
            return f"{type.upper()}({_written(value)})"
        case str():
            return "'" + _NOT_PLAIN.sub(_escaped, argument.replace("\\", "\\\\").replace("'", "''")) + "'"
        case list():
            return f"({','.join(map(_written, argument))})"
        case float():
            return f"{argument:.6f}".rstrip("0")
        case _:
            return str(argument)


def _escaped(match: re.Match[str]) -> str:
    """X2 holds only the basic plane, and several viewers cannot read X4."""
    codes = (ord(character) if ord(character) <= 0xFFFF else 0xFFFD for character in match[0])
    return "\\X2\\" + "".join(f"{code:04X}" for code in codes) + "\\X0\\"
