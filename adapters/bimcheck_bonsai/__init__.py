"""bimcheck in Bonsai: a Blender extension that runs the `bimcheck` command and shows its results.

Blender puts every extension's wheels in one folder, where a second numpy or IfcOpenShell breaks Bonsai. So this one has
no wheels and never imports bimcheck. Only the modules in `blender` need Blender.
"""


def register() -> None:
    from .blender import registry

    registry.register()


def unregister() -> None:
    from .blender import registry

    registry.unregister()
