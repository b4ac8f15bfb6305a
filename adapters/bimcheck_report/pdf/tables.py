"""The PDF's tables of elements, materials, modes and checks."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from bimcheck.results import Assessment, Check, Mode, Regularity, Status
from bimcheck.results_wording import check_name, material_name, quantity, status_counts, utilisation_text
from bimcheck.texts import Text
from bimcheck_report.digest import checks_made
from bimcheck_report.pdf.blocks import Block, Words, heading, paragraph, table

_PROPERTIES = ("f", "E", "G", "τ")  # how the symbols of strengths and moduli begin


def _heads(*keys: str) -> list[Text]:
    return [Text(f"report.table.{key}") for key in keys]


def roles(assessment: Assessment) -> Iterator[Block]:
    counts = Counter((result.role, result.status) for result in assessment.elements if result.role.structural)
    statuses = [status for status in status_counts(assessment) if status is not Status.NOT_STRUCTURAL]
    rows: list[list[Words]] = [
        [Text(f"role.{role}"), *(str(counts[role, status]) for status in statuses)]
        for role in sorted({role for role, _ in counts})
    ]
    yield from table([*_heads("role"), *(Text(f"status.{status}") for status in statuses)], rows)


def materials(assessment: Assessment) -> Iterator[Block]:
    """With the strengths and moduli that the calculations took as inputs."""
    counts = Counter(result.material for result in assessment.elements if result.material and result.role.structural)
    used: dict[str | None, dict[str, set[float]]] = defaultdict(lambda: defaultdict(set))
    for result in assessment.elements:
        for step in (step for check in result.checks for step in check.steps if step.unit == "MPa"):
            if not step.formula and step.source != "analysis" and step.symbol.startswith(_PROPERTIES):
                used[result.material][step.symbol].add(step.value)
    rows: list[list[Words]] = [
        [
            material_name(material) or "",
            str(count),
            Text("pdf.properties", values=tuple(_range(*pair) for pair in sorted(used[material].items()))),
        ]
        for material, count in sorted(counts.items())
    ]
    yield from table([Text("pdf.material"), Text("report.elements"), Text("pdf.values_used")], rows, (1, 0, 3))


def _range(symbol: str, values: set[float]) -> Text:
    least, most = quantity(min(values), "MPa"), quantity(max(values), "MPa")
    if least == most:
        return Text("pdf.value", symbol=symbol, value=most)
    return Text("pdf.range", symbol=symbol, least=least, most=most)


def modes(found: Sequence[Mode]) -> Iterator[Block]:
    if found:
        yield heading(3, Text("report.modes"))
    rows: list[list[Words]] = [
        [
            str(number),
            Text("result.decimals.3", value=mode.period),
            *(Text("result.decimals.1", value=100 * mass) for mass in (mode.mass_x, mode.mass_y)),
        ]
        for number, mode in enumerate(found, start=1)
    ]
    yield from table(["", "T (s)", *(Text("report.modal_mass", axis=axis) for axis in "xy")], rows)


def regularity(shape: Regularity | None) -> Iterator[Block]:
    if shape is None:
        return
    said = {True: Text("seismic.report.regular"), False: Text("seismic.report.irregular")}
    met = {True: Text("seismic.report.met"), False: Text("seismic.report.unmet"), None: Text("seismic.report.unknown")}
    yield heading(3, Text("seismic.report.regularity", plan=said[shape.plan], height=said[shape.height]))
    yield {**paragraph(Text("seismic.report.note")), "leads": True}
    head: list[Words] = [Text("seismic.report.criterion"), Text("seismic.report.value"), Text("seismic.column.limit")]
    rows: list[list[Words]] = [
        [one.name, quantity(one.value, ""), quantity(one.limit, ""), met[one.met], one.clause] for one in shape.criteria
    ]
    yield from table([*head, "", *_heads("clause")], rows, (1,))


def building_checks(checks: Sequence[Check]) -> Iterator[Block]:
    if checks:
        yield heading(3, Text("report.building"))
    rows: list[list[Words]] = [
        [
            check_name(check),
            *(check.clause, check.combination),
            *(quantity(value, check.unit) for value in (check.demand, check.capacity)),
            utilisation_text(check.utilisation),
        ]
        for check in checks
    ]
    head = _heads("check", "clause", "combination", "demand", "capacity", "utilisation")
    yield from table(head, rows, (3, 2), (place for place, check in enumerate(checks) if check.fails))


def element_checks(assessment: Assessment) -> Iterator[Block]:
    made = checks_made(assessment)
    failing = [sum(check.fails for check in checks) for checks in made]
    rows: list[list[Words]] = [
        [
            Text("result.aside", text=check_name(checks[0]), aside=checks[0].id),
            *(checks[0].clause, str(len(checks)), str(count)),
            utilisation_text(max(check.utilisation for check in checks)),
        ]
        for checks, count in zip(made, failing, strict=True)
    ]
    if rows:
        yield heading(3, Text("report.checks_made"))
    head = [Text(f"report.made.{key}") for key in ("check", "clause", "count", "failing", "worst")]
    yield from table(head, rows, (2, 1), (place for place, count in enumerate(failing) if count))


def elements(assessment: Assessment) -> Iterator[Block]:
    """The structural ones, worst first."""
    order = list(status_counts(assessment))
    pairs = [
        pair for pair in zip(assessment.building.elements, assessment.elements, strict=True) if pair[1].role.structural
    ]
    pairs.sort(key=lambda pair: (order.index(pair[1].status), -(pair[1].utilisation or 0)))
    rows: list[list[Words]] = [
        [
            *(element.label, result.global_id, element.storey, result.section or ""),
            check_name(result.governing) if result.governing else "",
            "" if result.utilisation is None else utilisation_text(result.utilisation),
            Text(f"status.{result.status}"),
        ]
        for element, result in pairs
    ]
    head: list[Words] = [*_heads("element"), "GlobalId", *_heads("storey"), Text("pdf.section")]
    failing = (place for place, (_, result) in enumerate(pairs) if result.status is Status.FAIL)
    yield from table([*head, *_heads("governing", "utilisation", "status")], rows, (4, 0, 2, 2, 4), failing)
