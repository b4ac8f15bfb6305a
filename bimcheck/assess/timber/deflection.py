"""The sag of beams: at once under the variable loads, and in the end with creep."""

from dataclasses import dataclass, replace

import numpy as np

from bimcheck.arrays import Floats, Ints
from bimcheck.assess.bays import spans_of
from bimcheck.assess.demand import Demand
from bimcheck.assess.governing import Governing, Kind, Line, governing
from bimcheck.assess.timber.grades import Timber
from bimcheck.assess.timber.kinds import DEFLECTION, DEFLECTION_IMPOSED
from bimcheck.ntc.steel.service import reference_length
from bimcheck.ntc.timber import service

_MOST_SHEAR = 1.0  # of the flexural sag: beyond it the span is a stub, or barely sags at all


@dataclass(frozen=True, eq=False)
class Scale:
    """From the analysis's sag, which is flexural and has one modulus whatever the grade, to that of a timber."""

    factor: Floats  # (m,)
    lines: list[Line]


def scale_of(demand: Demand, timber: Timber) -> Scale:
    """Shear adds at most the range of the moment over G As; that is exact in simple spans and cantilevers."""
    sag, spans = demand.deflections, spans_of(demand)
    moment = np.nan_to_num(demand.rare.values[4 if demand.upright else 5])
    ranges = spans.largest(moment.max(axis=1)) + spans.largest(-moment.min(axis=1))
    area = demand.section.shear_area_z if demand.upright else demand.section.shear_area_y
    sheared = ranges[np.arange(len(ranges)), sag.combination] / (timber.shear_modulus * area)
    analysed = demand.material.elastic_modulus
    flexural = np.nan_to_num(np.abs(sag.total)) * analysed / timber.elastic_modulus
    share = np.minimum(sheared / np.maximum(flexural, 1e-12), _MOST_SHEAR)
    factor = (1 + share) * analysed / timber.elastic_modulus
    lines = [
        Line("E", analysed, "MPa", source="analysis"),
        Line("E0,mean", timber.elastic_modulus, "MPa", source="grade"),
        Line("uV/uM", share[:, None], source="analysis"),
        Line("ku", factor[:, None], "", "(1 + {uV/uM}) · {E} / {E0,mean}"),
    ]
    return Scale(factor, lines)


def check_deflections(demand: Demand, scale: Scale, service_class: Ints) -> dict[Kind, Governing]:
    sag, factor = demand.deflections, scale.factor[:, None]
    total, variable, lasting = (np.nan_to_num(np.abs(one))[:, None] for one in (sag.total, sag.variable, sag.lasting))
    length, kdef = reference_length(demand.span, demand.cantilever)[:, None], service.creep_factor(service_class)
    final, instant = factor * service.final_deflection(total, lasting, kdef[:, None]), factor * variable
    span = Line("L", length, "m", source="model")

    def against(ratio: int, size: Floats, combination: Ints, *lines: Line) -> Governing:
        limit = Line("ulim", length / ratio, "mm", f"{{L}} / {ratio}")
        result = governing(size, length / ratio, [*scale.lines, *lines, span, limit])
        return replace(result, combination=combination, applies=np.isfinite(sag.total + sag.variable))

    return {
        DEFLECTION: against(
            service.FINAL_RATIO,
            final,
            sag.combination,
            Line("urara", total, "mm", source="analysis"),
            Line("uqp", lasting, "mm", source="analysis"),
            Line("kdef", kdef[:, None], source="service_class"),
            Line("ufin", final, "mm", "{ku} · ({urara} + {kdef} · {uqp})"),
        ),
        DEFLECTION_IMPOSED: against(
            service.INSTANT_RATIO,
            instant,
            sag.variable_combination,
            Line("uQ", variable, "mm", source="analysis"),
            Line("u2,inst", instant, "mm", "{ku} · {uQ}"),
        ),
    }
