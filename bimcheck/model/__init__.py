"""The analytical model and its loads, as arrays."""
