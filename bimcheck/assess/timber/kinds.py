"""The timber checks by name."""

from bimcheck.assess.governing import Kind
from bimcheck.texts import Text

AXIAL = Kind("timber.axial", "4.4.8.1.1-3", "MPa", Text("timber.fix.area"))
BENDING = Kind("timber.bending", "4.4.8.1.6-8", "MPa", Text("timber.fix.depth"))
SHEAR = Kind("timber.shear", "4.4.8.1.9", "MPa", Text("timber.fix.area"))
TORSION = Kind("timber.torsion", "4.4.8.1.10-11", "", Text("timber.fix.torsion"))
LATERAL = Kind("timber.lateral_torsional", "4.4.8.2.1", "MPa", Text("timber.fix.lateral_torsional"))
BUCKLING = Kind("timber.buckling", "4.4.8.2.2", "MPa", Text("timber.fix.buckling"))
BEAM_COLUMN = Kind("timber.beam_column", "4.4.8.2", "", Text("timber.fix.buckling"))
DEFLECTION = Kind("timber.deflection", "4.4.7", "mm", Text("timber.fix.depth"))
DEFLECTION_IMPOSED = Kind("timber.deflection_imposed", "4.4.7", "mm", Text("timber.fix.depth"))
