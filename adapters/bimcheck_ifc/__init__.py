"""IFC in, IFC out."""
