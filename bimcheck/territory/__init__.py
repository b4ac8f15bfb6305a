"""What is known of a place in Italy from its coordinates: its seismic hazard and its province."""
