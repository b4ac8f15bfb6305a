"""Cross-sections for the IFC builder, in metres, centred on the member's axis."""

from dataclasses import dataclass

import shapely
from shapely import Polygon


@dataclass(frozen=True)
class Rectangle:
    width: float
    depth: float
    name: str | None = None

    def as_ifc(self) -> tuple[str, dict[str, float]]:
        return "IfcRectangleProfileDef", {"XDim": self.width, "YDim": self.depth}

    def outline(self) -> Polygon:
        return shapely.box(-self.width / 2, -self.depth / 2, self.width / 2, self.depth / 2)


@dataclass(frozen=True)
class Circle:
    diameter: float
    name: str | None = None

    def as_ifc(self) -> tuple[str, dict[str, float]]:
        return "IfcCircleProfileDef", {"Radius": self.diameter / 2}

    def outline(self) -> Polygon:
        return shapely.Point(0, 0).buffer(self.diameter / 2, quad_segs=12)


@dataclass(frozen=True)
class IShape:
    """In the order of the steel tables: h, b, tw, tf, r."""

    depth: float
    width: float
    web: float
    flange: float
    fillet: float = 0.0
    name: str | None = None

    def as_ifc(self) -> tuple[str, dict[str, float]]:
        return "IfcIShapeProfileDef", {
            "OverallWidth": self.width,
            "OverallDepth": self.depth,
            "WebThickness": self.web,
            "FlangeThickness": self.flange,
        } | ({"FilletRadius": self.fillet} if self.fillet else {})

    def outline(self) -> Polygon:
        near, half = self.web / 2 + self.fillet, self.depth / 2 - self.flange - self.fillet
        shape = Rectangle(self.width, self.depth).outline()
        for side in (-1, 1):
            shape -= shapely.box(side * near, -half, side * self.width, half).buffer(self.fillet, quad_segs=6)
        return shape


Profile = Rectangle | Circle | IShape

IPE160 = IShape(0.160, 0.082, 0.0050, 0.0074, 0.009, "IPE160")
IPE200 = IShape(0.200, 0.100, 0.0056, 0.0085, 0.012, "IPE200")
IPE240 = IShape(0.240, 0.120, 0.0062, 0.0098, 0.015, "IPE240")
IPE300 = IShape(0.300, 0.150, 0.0071, 0.0107, 0.015, "IPE300")
IPE360 = IShape(0.360, 0.170, 0.0080, 0.0127, 0.018, "IPE360")
IPE400 = IShape(0.400, 0.180, 0.0086, 0.0135, 0.021, "IPE400")
HEA200 = IShape(0.190, 0.200, 0.0065, 0.0100, 0.018, "HEA200")
HEB200 = IShape(0.200, 0.200, 0.0090, 0.0150, 0.018, "HEB200")
HEB240 = IShape(0.240, 0.240, 0.0100, 0.0170, 0.021, "HEB240")
HEB300 = IShape(0.300, 0.300, 0.0110, 0.0190, 0.027, "HEB300")
