"""Cross-sections from dimensions, from a catalogue name or from any outline."""

from bimcheck.building.sections.catalogue import catalogue_section
from bimcheck.building.sections.forms import box_section, circle, i_section, rectangle, tube
from bimcheck.building.sections.recognise import section_of

__all__ = ["box_section", "catalogue_section", "circle", "i_section", "rectangle", "section_of", "tube"]
