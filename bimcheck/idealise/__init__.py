"""From the building to its analytical model: roles, contacts, joints, floors, supports and loads."""
