"""Structural checks of IFC models to the Italian building code."""
