"""From the building to its analytical model: roles, contacts, joints, floors, supports and loads."""

from bimcheck.idealise.derive import idealise

__all__ = ["idealise"]
