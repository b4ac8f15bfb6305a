"""The project file as text. `##` starts a remark, and `#` a line that the user may make their own."""

import re
import textwrap
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from bimcheck.building.element import Building, Role
from bimcheck.idealise.structure import Structure
from bimcheck.progress import Progress, silent
from bimcheck.project.selection import Select
from bimcheck.starter import site
from bimcheck.starter.groups import Survey
from bimcheck.starter.proposal import Chapter, Group, Key
from bimcheck.starter.selectors import Selectors
from bimcheck.texts import Text

_WIDTH = 110


def project_file(
    building: Building, structure: Structure, select: Select, language: str, progress: Progress = silent
) -> str:
    """As it is written the file says nothing: every value in it is commented out."""
    writer = _Writer(language, [part.role for part in structure.parts], Selectors(building.elements, select))
    lines = [
        *writer.remark(Text("starter.preface", files=tuple(source.name for source in building.sources))),
        *writer.table("site", Text("starter.chapter.site"), site.site_keys(building.coordinates)),
        *writer.table("site.hazard", Text("starter.chapter.hazard"), site.HAZARD_KEYS),
        *writer.table("building", Text("starter.chapter.building"), site.BUILDING_KEYS),
        *writer.table("analysis", Text("starter.chapter.analysis"), site.ANALYSIS_KEYS),
    ]
    chapters = Survey(building, structure).chapters()
    for number, chapter in enumerate(chapters):
        progress(Text("starter.selecting"), number, len(chapters))
        lines += writer.chapter(chapter)
    lines += ["", *writer.heading(Text("starter.chapter.load"))]
    return "\n".join(lines) + "\n"


class _Writer:
    def __init__(self, language: str, roles: Sequence[Role], selectors: Selectors) -> None:
        self._language, self._roles, self._selectors = language, roles, selectors

    def remark(self, text: Text) -> list[str]:
        return [f"## {line}" for line in textwrap.wrap(self._worded(text), _WIDTH, break_on_hyphens=False)]

    def heading(self, text: Text) -> list[str]:
        return ["## " + "-" * _WIDTH, *self.remark(text)]

    def table(self, name: str, heading: Text, keys: Iterable[Key]) -> list[str]:
        return ["", *self.heading(heading), f"[{name}]", *map(self._line, keys)]

    def chapter(self, chapter: Chapter) -> list[str]:
        blocks = (line for group in chapter.groups for line in self._block(chapter, group))
        return ["", *self.heading(chapter.heading), *blocks]

    def _block(self, chapter: Chapter, group: Group) -> Iterator[str]:
        selection = self._selectors.of(group.elements)
        yield ""
        if lost := len(group.elements) - len(selection.elements):
            yield from self.remark(Text("starter.unselectable", name=group.title, count=lost))
        if selection.elements:
            mark = "" if chapter.live else "# "
            yield from self.remark(Text("starter.group", name=group.title, counts=self._counts(selection.elements)))
            yield f"{mark}[[{chapter.table}]]"
            yield f"{mark}select = {_value(selection.query)}"
            yield from map(self._line, group.keys)

    def _counts(self, elements: Iterable[int]) -> tuple[Text, ...]:
        counts = Counter(self._roles[index] for index in sorted(elements)).most_common()
        return tuple(_counted(role, count) for role, count in counts)

    def _line(self, key: Key) -> str:
        line = f"## {key.name} = ?" if key.guess is None else f"# {key.name} = {_value(key.guess)}"
        return f"{line:28}  # {self._worded(key.note)}" if key.note else line

    def _worded(self, text: Text) -> str:
        """A line break in a name would end the comment that holds it."""
        return "".join(letter if letter.isprintable() else " " for letter in text.render(self._language))


def _counted(role: Role, count: int) -> Text:
    if not role.structural:
        return Text("starter.others", count=count)
    return Text(f"role.{role.value}.{'one' if count == 1 else 'many'}", count=count)


def _value(value: str | float | bool) -> str:
    if not isinstance(value, str):
        return str(value).lower()
    if re.search(r'["\\]', value) and "'" not in value and value.isprintable():
        return f"'{value}'"
    escaped = re.sub(r'["\\]', r"\\\g<0>", value)
    return '"' + "".join(letter if letter.isprintable() else f"\\U{ord(letter):08X}" for letter in escaped) + '"'
