"""The problems of an assessment, grouped and ranked as a coordinator would hand them out."""

import uuid
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from enum import IntEnum

from bimcheck.building.element import Role
from bimcheck.results import NO_CAPACITY, Assessment, Check, ElementResult, Finding, Severity, Status
from bimcheck.results_wording import (
    check_figures,
    check_name,
    counted,
    description,
    finding_fix,
    finding_title,
    scope_sentence,
    utilisation_text,
)
from bimcheck.texts import Text, sentences

MOST_COMPONENTS = 1000  # viewers slow down or give up beyond this
_NAMESPACE = uuid.UUID("5b1c7f0e-62d4-4c59-9a3e-8d0b6f41c2a7")


class Rank(IntEnum):
    ERROR = 0
    FAILURE = 1
    WARNING = 2
    INFO = 3
    WAIVED = 4


@dataclass(frozen=True)
class Topic:
    problem: tuple[str, ...]  # what it is about, with nothing that a revision or a language changes
    rank: Rank
    title: Text
    details: tuple[Text, ...]  # the worst first
    fix: Text | None
    label: str  # the id of its check or finding
    elements: tuple[int, ...] = ()
    utilisation: float = 0.0
    notes: tuple[Text, ...] = ()  # clause, scope, assumptions

    @property
    def guid(self) -> uuid.UUID:
        return uuid.uuid5(_NAMESPACE, ascii(self.problem))


def topics(assessment: Assessment) -> list[Topic]:
    """The worst first."""
    found = [*_finding_topics(assessment), *_building_topics(assessment), *_element_topics(assessment)]
    return sorted(found, key=lambda topic: (topic.rank, -topic.utilisation, -len(topic.elements), topic.problem))


def _element_topics(assessment: Assessment) -> Iterator[Topic]:
    groups: dict[tuple[tuple[str, ...], bool], list[tuple[int, Check | None]]] = defaultdict(list)
    for index, result in enumerate(assessment.elements):
        if result.status is Status.FAIL:
            check = _deciding(result.checks)
            cause = check.id if check else result.reason.id if result.reason else ""
            storey = assessment.building.elements[index].storey
            groups[("element", storey, result.role.value, cause), bool(check and check.waiver is not None)].append(
                (index, check)
            )
    for (problem, waived), failures in groups.items():
        # A topic that is waived whole keeps its GUID, so that a viewer closes the one that it has.
        own = (*problem, "waived") if waived and (problem, False) in groups else problem
        failures.sort(key=lambda failure: -failure[1].utilisation if failure[1] else 0)
        for part, start in enumerate(range(0, len(failures), MOST_COMPONENTS)):
            yield _element_topic(assessment, (*own, str(part)), failures[start : start + MOST_COMPONENTS], waived)


def _deciding(checks: Iterable[Check]) -> Check | None:
    """The worst failure that is not waived, else the worst that is."""
    failing = (check for check in checks if check.fails)
    return max(failing, key=lambda check: (check.waiver is None, check.utilisation), default=None)


def _element_topic(
    assessment: Assessment, problem: tuple[str, ...], failures: list[tuple[int, Check | None]], waived: bool
) -> Topic:
    building, results = assessment.building, assessment.elements
    index, check = failures[0]
    worst, many = results[index], len(failures) > 1
    subject = counted(worst.role, len(failures))
    if check:
        id = "topic.fail_many" if many else "topic.fail_one"
        title = Text(id, subject=subject, check=check_name(check), extent=_extent(check, many))
    else:
        title = Text("topic.unsound_many" if many else "topic.unsound_one", subject=subject)
    fix = worst.suggestion or _general_fix(worst.role)
    if worst.suggestion and any(results[i].suggestion != fix for i, _ in failures):
        fix = Text("topic.fix_for", element=building.elements[index].label, fix=fix)
    elements = tuple(i for i, _ in failures)
    return Topic(
        problem,
        Rank.WAIVED if waived else Rank.FAILURE,
        _on_storey(building.elements[index].storey, title),
        tuple(_failure_line(description(building, i, results[i]), results[i], own) for i, own in failures),
        fix,
        check.id if check else worst.role.value,
        elements,
        check.utilisation if check else 1.0,
        (*_clauses(own for _, own in failures if own), scope_sentence(worst.scope), *_assumed(assessment, elements)),
    )


def _extent(worst: Check, of_many: bool) -> Text:
    if worst.utilisation == NO_CAPACITY:
        return Text("topic.worst_has_no_capacity" if of_many else "topic.no_capacity")
    return Text("topic.up_to" if of_many else "topic.utilisation", utilisation=utilisation_text(worst.utilisation))


def _failure_line(name: Text, result: ElementResult, check: Check | None) -> Text:
    facts = [_figures(check)] if check else []
    others = tuple(
        Text("topic.other_check", check=check_name(other), utilisation=utilisation_text(other.utilisation))
        for other in result.checks
        if other.fails and other is not check
    )
    if others:
        facts.append(Text("topic.also_fails", checks=others))
    if result.reason:
        facts.append(result.reason)
    return Text("result.labelled", label=name, text=sentences(*facts)) if facts else name


def _figures(check: Check) -> Text:
    figures = check_figures(check)
    return figures if check.waiver is None else sentences(figures, Text("topic.waived", reason=check.waiver))


def _general_fix(role: Role) -> Text:
    return Text("topic.fix_span" if role in (Role.BEAM, Role.SLAB) else "topic.fix_section")


def _clauses(checks: Iterable[Check]) -> tuple[Text, ...]:
    clauses = tuple(dict.fromkeys(check.clause for check in checks))
    return (Text("topic.clause", clause=clauses),) if clauses else ()


def _assumed(assessment: Assessment, elements: tuple[int, ...]) -> Iterator[Text]:
    own = frozenset(elements)
    return (Text("topic.assumed", what=a.message) for a in assessment.assumptions if not own.isdisjoint(a.elements))


def _building_topics(assessment: Assessment) -> Iterator[Topic]:
    groups: dict[str, list[Check]] = defaultdict(list)
    for check in sorted(assessment.overall.checks, key=lambda check: (check.waiver is not None, -check.utilisation)):
        if check.fails:
            groups[check.id].append(check)
    for id, checks in groups.items():
        worst = checks[0]
        yield Topic(
            ("building", id),
            Rank.FAILURE if worst.waiver is None else Rank.WAIVED,
            Text("topic.fail_building", check=check_name(worst), extent=_extent(worst, len(checks) > 1)),
            tuple(Text("result.labelled", label=check_name(check), text=_figures(check)) for check in checks),
            Text("topic.fix_building"),
            id,
            tuple(dict.fromkeys(element for check in checks for element in check.elements))[:MOST_COMPONENTS],
            utilisation=worst.utilisation,
            notes=_clauses(checks),
        )


def _finding_topics(assessment: Assessment) -> Iterator[Topic]:
    groups: dict[tuple[str, Severity, str], list[Finding]] = defaultdict(list)
    for finding in assessment.findings:
        if finding.elements or finding.severity is not Severity.INFO:
            storeys = {assessment.building.elements[index].storey for index in finding.elements}
            groups[finding.id, finding.severity, storeys.pop() if len(storeys) == 1 else ""].append(finding)
    for (id, severity, storey), findings in groups.items():
        elements = tuple(dict.fromkeys(int(index) for finding in findings for index in finding.elements))
        for part, start in enumerate(range(0, max(len(elements), 1), MOST_COMPONENTS)):
            own = elements[start : start + MOST_COMPONENTS]
            title = finding_title(findings[0])
            yield Topic(
                ("finding", storey, id, severity.value, str(part)),
                Rank[severity.name],
                _on_storey(storey, Text("topic.of_many", title=title, count=len(own)) if len(own) > 1 else title),
                tuple(dict.fromkeys(finding.message for finding in findings)),
                finding_fix(findings[0]),
                id,
                own,
            )


def _on_storey(storey: str, title: Text) -> Text:
    return Text("result.labelled", label=storey, text=title) if storey else title
