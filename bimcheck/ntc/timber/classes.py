"""The strength classes of EN 338:2016 and EN 14080:2013, to which §11.7 refers."""

from dataclasses import dataclass

USUAL_GRADES = ("C16", "C24", "GL24h", "GL28h", "GL32h")  # weakest first

# fm,k, ft,0,k, fc,0,k, fc,90,k, fv,k and E0,05 in MPa
_TABLE = {
    "C14": (14, 7.2, 16, 2.0, 3.0, 4700), "C16": (16, 8.5, 17, 2.2, 3.2, 5400),
    "C18": (18, 10, 18, 2.2, 3.4, 6000), "C20": (20, 11.5, 19, 2.3, 3.6, 6400),
    "C22": (22, 13, 20, 2.4, 3.8, 6700), "C24": (24, 14.5, 21, 2.5, 4.0, 7400),
    "C27": (27, 16.5, 22, 2.5, 4.0, 7700), "C30": (30, 19, 24, 2.7, 4.0, 8000),
    "C35": (35, 22.5, 25, 2.7, 4.0, 8700), "C40": (40, 26, 27, 2.8, 4.0, 9400),
    "D18": (18, 11, 18, 4.8, 3.5, 8000), "D24": (24, 14, 21, 4.9, 3.7, 8400),
    "D30": (30, 18, 24, 5.3, 3.9, 9200), "D35": (35, 21, 25, 5.4, 4.1, 10100),
    "D40": (40, 24, 27, 5.5, 4.2, 10900), "D50": (50, 30, 30, 6.2, 4.5, 11800),
    "D60": (60, 36, 33, 10.5, 4.8, 14300), "D70": (70, 42, 36, 12.0, 5.0, 16800),
    "GL20h": (20, 16, 20, 2.5, 3.5, 7000), "GL22h": (22, 17.6, 22, 2.5, 3.5, 8800),
    "GL24h": (24, 19.2, 24, 2.5, 3.5, 9600), "GL26h": (26, 20.8, 26, 2.5, 3.5, 10100),
    "GL28h": (28, 22.3, 28, 2.5, 3.5, 10500), "GL30h": (30, 24, 30, 2.5, 3.5, 11300),
    "GL32h": (32, 25.6, 32, 2.5, 3.5, 11800),
    "GL20c": (20, 15, 18.5, 2.5, 3.5, 8600), "GL22c": (22, 16, 20, 2.5, 3.5, 8600),
    "GL24c": (24, 17, 21.5, 2.5, 3.5, 9100), "GL26c": (26, 19, 23.5, 2.5, 3.5, 10000),
    "GL28c": (28, 19.5, 24, 2.5, 3.5, 10400), "GL30c": (30, 19.5, 24.5, 2.5, 3.5, 10800),
    "GL32c": (32, 19.5, 24.5, 2.5, 3.5, 11200),
}  # fmt: skip


@dataclass(frozen=True)
class StrengthClass:
    """The characteristic values of Tab. 11.7.I."""

    glued: bool
    bending: float
    tension: float
    compression: float
    bearing: float  # in compression across the grain
    shear: float
    elastic_modulus: float  # at the 5 % fractile

    @property
    def shear_modulus(self) -> float:
        """G0,05: EN 14080 tabulates it, and EN 338 takes E / 16."""
        return 540e6 if self.glued else self.elastic_modulus / 16


CLASSES = {name: StrengthClass(name[0] == "G", *(1e6 * value for value in row)) for name, row in _TABLE.items()}
