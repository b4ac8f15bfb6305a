"""Solids and centre lines. Until they are placed in the world, lengths are in the file's unit."""
