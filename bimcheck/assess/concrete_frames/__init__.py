"""What §7.4 asks of concrete beams and columns together: joints, capacity design and ductile detailing."""

from bimcheck.assess.concrete_frames.step import check_concrete_frames

__all__ = ["check_concrete_frames"]
