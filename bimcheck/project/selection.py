"""Finds what the user says about each element."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import cache, reduce

from bimcheck.building.element import Building, Kind
from bimcheck.building.given import Given
from bimcheck.errors import InputError
from bimcheck.project import properties
from bimcheck.project.blocks import Block, WaiverBlock
from bimcheck.project.precedence import apply
from bimcheck.project.schema import Project
from bimcheck.project.values import hint
from bimcheck.results import Finding, Severity
from bimcheck.texts import Text, catalogue

Select = Callable[[str], frozenset[int]]

_FITTINGS = (Kind.ACCESSORY, Kind.REINFORCEMENT, Kind.FILLING, Kind.RAILING)
_WITHOUT_MESHES = (Kind.BEAM, Kind.COLUMN, Kind.MEMBER, Kind.WALL)


def givens(project: Project, building: Building, select: Select) -> tuple[tuple[Given, ...], tuple[Finding, ...]]:
    """One `Given` for each element: its `BimCheck_Input`, overridden by the project file's blocks in their order."""
    own, findings = _from_properties(building)
    selections = []
    for key, block in _blocks(project):
        selected = _selected(key, block, select)
        selections.append((block, selected))
        if isinstance(block, WaiverBlock):
            findings += _waiver_findings(key, block, selected)

    def blocks_of(index: int) -> tuple[Block, ...]:
        lineage = _with_assemblies(building, index)
        inherited = (block for owner in reversed(lineage) for block in own[owner])
        return (*inherited, *(block for block, selected in selections if not selected.isdisjoint(lineage)))

    folded = cache(lambda blocks: reduce(apply, blocks, Given()))
    found = tuple(folded(blocks_of(index)) for index in range(len(building.elements)))
    return found, (*findings, *_misplaced_meshes(building, found))


def _misplaced_meshes(building: Building, found: tuple[Given, ...]) -> list[Finding]:
    misplaced = tuple(
        index
        for index, (element, given) in enumerate(zip(building.elements, found, strict=True))
        if (given.top_mesh or given.bottom_mesh) and element.kind in _WITHOUT_MESHES and given.role is None
    )
    return [Finding("bad_input", Severity.WARNING, Text("floors.misplaced_mesh"), misplaced)] if misplaced else []


def _from_properties(building: Building) -> tuple[list[tuple[Block, ...]], list[Finding]]:
    read = cache(properties.as_blocks)
    own = []
    having: dict[Text, list[int]] = defaultdict(list)
    for index, element in enumerate(building.elements):
        blocks, problems = read(properties.entries(element))
        own.append(blocks)
        for problem in problems:
            having[problem].append(index)
    return own, [Finding("bad_input", Severity.WARNING, problem, tuple(found)) for problem, found in having.items()]


def _blocks(project: Project) -> Iterator[tuple[str, Block]]:
    for name, value in project:
        if isinstance(value, tuple):
            yield from ((f"{name}[{number}]", block) for number, block in enumerate(value, start=1))


def _selected(key: str, block: Block, select: Select) -> frozenset[int]:
    try:
        selected = select(block.select)
    except InputError as error:
        raise InputError(Text("project.bad_block", key=key, problem=error.text)) from None
    if not selected and not isinstance(block, WaiverBlock):
        raise InputError(_selects_nothing(key, block))
    return selected


def _waiver_findings(key: str, waiver: WaiverBlock, selected: frozenset[int]) -> list[Finding]:
    """A waiver outlives the element that it was written for, so one that does nothing is no reason to stop."""
    checks = [name.removeprefix("check.") for name in catalogue() if name.startswith("check.")]
    if not selected:
        message = _selects_nothing(key, waiver)
    elif waiver.check and waiver.check not in checks:
        problem = Text("project.unknown_check", check=waiver.check, hint=hint(waiver.check, checks))
        message = Text("project.bad_block", key=key, problem=problem)
    else:
        return []
    return [Finding("unused_waiver", Severity.WARNING, message, tuple(sorted(selected)))]


def _selects_nothing(key: str, block: Block) -> Text:
    return Text("project.bad_block", key=key, problem=Text("project.selects_nothing", select=block.select))


def _with_assemblies(building: Building, index: int) -> list[int]:
    """The element, then the assemblies that it is in: what is said of a roof or a truss is meant for its parts."""
    lineage = [index]
    if building.elements[index].kind not in _FITTINGS:
        whole = building.elements[index].whole
        while whole is not None and whole not in lineage and building.elements[whole].kind is Kind.ASSEMBLY:
            lineage.append(whole)
            whole = building.elements[whole].whole
    return lineage
