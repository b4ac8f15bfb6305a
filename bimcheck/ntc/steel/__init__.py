"""Steel members, §4.2 and its Circolare. Forces, lengths and stresses are in N, m and Pa."""

from bimcheck.arrays import Floats

Values = Floats | float  # whatever broadcasts
