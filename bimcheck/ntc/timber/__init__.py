"""Solid and glued timber, §4.4 and its Circolare. Forces, lengths and stresses are in N, m and Pa."""
