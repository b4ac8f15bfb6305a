"""The site's coordinates, its province, and its snow and wind zones."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

from bimcheck.assess.remarks import Remarks
from bimcheck.assess.siting.defaults import with_site
from bimcheck.assess.siting.methods import flat_force
from bimcheck.ntc import zones
from bimcheck.ntc.snow import ground_load
from bimcheck.ntc.wind import base_velocity
from bimcheck.project import Project
from bimcheck.project.schema import Site
from bimcheck.results import Assumption, Finding, Severity
from bimcheck.territory.provinces import BORDER, Land, all_lands, lands_near
from bimcheck.texts import Text

Zone = TypeVar("Zone", str, int)


@dataclass(frozen=True)
class Place:
    latitude: float
    longitude: float
    lands: tuple[Land, ...]  # that it may lie in, the likeliest first
    proposed: bool  # by the model, whose coordinates are often its template's

    @property
    def degrees(self) -> dict[str, str]:
        """As a project file spells them, in any language."""
        return {"latitude": f"{self.latitude:.4f}", "longitude": f"{self.longitude:.4f}"}


def find_place(site: Site, claimed: tuple[float, float] | None) -> Place | None:
    """The user's coordinates; else the model's, if they are in Italy and in the province that the user names."""
    if site.latitude is not None and site.longitude is not None:
        return Place(site.latitude, site.longitude, lands_near(site.latitude, site.longitude), proposed=False)
    lands = lands_near(*claimed) if claimed else ()
    if claimed and lands and site.province in (None, *(land.province for land in lands)):
        return Place(*claimed, lands, proposed=True)
    return None


def unconfirmed(place: Place | None, given: Project, located: Project) -> Remarks:
    """Keeps the verdict from a pass where an action rests on the model's coordinates."""
    if place is None or not place.proposed:
        return Remarks()
    before, after = given.site, located.site
    by_province = before.province and zones.WIND_ZONES[before.province]
    rests = (
        before.snow is None and before.snow_zone is None and before.province is None,
        before.wind is None and before.wind_zone is None and after.wind_zone != by_province,
        given.analysis.seismic != "none" and before.hazard != after.hazard,
        flat_force(given) is not None and before.seismic_zone != after.seismic_zone and not before.province,
    )
    if not any(rests):
        return Remarks()
    message = Text("site.proposed", province=after.province, **place.degrees)
    remedy = Text("site.remedy.coordinates", **place.degrees)
    return Remarks(
        assumptions=(Assumption("coordinates", message, remedy=remedy),),
        skipped=(Text("site.skipped.unconfirmed", **place.degrees),),
    )


def with_zones(project: Project, place: Place | None) -> tuple[Project, Remarks]:
    site = project.site
    lands, said = _possible_lands(site.province, place)
    if not lands:
        return project, said
    snow, snow_in_doubt = _worst({zones.SNOW_ZONES[land.province] for land in lands}, ground_load, site)
    wind, wind_in_doubt = _worst({_wind_zone(land, place) for land in lands}, base_velocity, site)
    provinces = tuple(dict.fromkeys(land.province for land in lands))
    if snow_in_doubt and site.snow is None and site.snow_zone is None:
        message = Text("site.border.snow", zone=snow, provinces=provinces, distance=BORDER / 1000)
        said += Remarks(assumptions=(Assumption("snow_zone", message, remedy=Text("site.remedy.province")),))
    if site.wind is None and site.wind_zone is None and (why := _wind_doubt(wind, wind_in_doubt, provinces, place)):
        said += Remarks(assumptions=(Assumption("wind_zone", why, remedy=Text("site.remedy.wind_zone")),))
    located = with_site(
        project,
        province=provinces[0],
        snow_zone=site.snow_zone or snow,
        wind_zone=site.wind_zone or wind,
        seismic_zone=site.seismic_zone or (4 if provinces[0] in zones.SARDINIAN else None),
    )
    return located, said


def _possible_lands(province: str | None, place: Place | None) -> tuple[tuple[Land, ...], Remarks]:
    """The user's province settles a border, and stands even where the coordinates deny it."""
    stated = (Land(province, minor_island=False),) if province else ()
    if place is None:
        return stated, Remarks()
    if lands := tuple(land for land in place.lands if province in (None, land.province)):
        return lands, Remarks()
    if place.lands:
        message = Text("site.other_province", stated=province, found=place.lands[0].province, **place.degrees)
    else:
        message = Text("site.off_land", **place.degrees)
    finding = Finding("doubtful_site", Severity.WARNING, message)
    return stated, Remarks(findings=(finding,), skipped=(Text("site.skipped.doubtful", problem=message),))


def _wind_zone(land: Land, place: Place | None) -> int:
    if land.minor_island:
        return zones.MINOR_ISLANDS
    if land.province in zones.SARDINIAN and place and zones.in_east_sardinia(place.latitude, place.longitude):
        return zones.EAST_SARDINIA
    return zones.WIND_ZONES[land.province]


def _wind_doubt(zone: int, on_border: bool, provinces: tuple[str, ...], place: Place | None) -> Text | None:
    if on_border:
        return Text("site.border.wind", zone=zone, distance=BORDER / 1000)
    if place is None and (provinces[0] in zones.SARDINIAN or Land(provinces[0], minor_island=True) in all_lands()):
        return Text("site.main_land", zone=zone, province=provinces[0])
    return None


def _worst(options: set[Zone], severity: Callable[[Zone, float], float], site: Site) -> tuple[Zone, bool]:
    """The zones' order changes with the altitude; a tie goes to the zone that is worse higher up."""
    worst = max(sorted(options), key=lambda zone: (severity(zone, site.altitude or 0.0), severity(zone, 1500.0)))
    return worst, len(options) > 1
