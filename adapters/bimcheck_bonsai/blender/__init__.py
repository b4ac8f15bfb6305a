"""The modules that need Blender."""
