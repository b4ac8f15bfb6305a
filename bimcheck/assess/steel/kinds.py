"""The steel checks by name."""

from bimcheck.assess.governing import Kind
from bimcheck.texts import Text

AXIAL = Kind("steel.axial", "4.2.4.1.2.1-2", "kN", Text("steel.fix.axial"))
BENDING = Kind("steel.bending", "4.2.4.1.2.3", "kNm", Text("steel.fix.bending"))
SHEAR = Kind("steel.shear", "4.2.4.1.2.4", "kN", Text("steel.fix.shear"))
TORSION = Kind("steel.torsion", "4.2.4.1.2.5", "kNm", Text("steel.fix.torsion"))
BUCKLING = Kind("steel.buckling", "4.2.4.1.3.1", "kN", Text("steel.fix.buckling"))
LATERAL = Kind("steel.lateral_torsional", "4.2.4.1.3.2", "kNm", Text("steel.fix.lateral_torsional"))
BEAM_COLUMN = Kind("steel.beam_column", "4.2.4.1.3.3", "", Text("steel.fix.beam_column"))
SHEAR_BUCKLING = Kind("steel.shear_buckling", "4.2.4.1.3.4", "kN", Text("steel.fix.shear_buckling"))
DEFLECTION = Kind("steel.deflection", "4.2.4.2.1", "mm", Text("steel.fix.deflection"))
DEFLECTION_IMPOSED = Kind("steel.deflection_imposed", "4.2.4.2.1", "mm", Text("steel.fix.deflection_imposed"))
FREQUENCY = Kind("steel.frequency", "4.2.4.2.3.1", "Hz", Text("steel.fix.frequency"))
COMPOSITE_BENDING = Kind("steel.composite_bending", "4.3.4.2.1", "kNm", Text("steel.fix.composite_bending"))
STUDS = Kind("steel.studs", "4.3.4.3.1.1", "", Text("steel.fix.studs"))
DUCTILE_CLASS = Kind("steel.ductile_class", "7.5.3.2", "", Text("steel.fix.ductile_class"))
HINGE_AXIAL = Kind("steel.hinge_axial", "7.5.4.1", "kN", Text("steel.fix.axial"))
HINGE_SHEAR = Kind("steel.hinge_shear", "7.5.4", "kN", Text("steel.fix.shear"))
BRACE_SLENDERNESS = Kind("steel.brace_slenderness", "7.5.5", "", Text("steel.fix.buckling"))
