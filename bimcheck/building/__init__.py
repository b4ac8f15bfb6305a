"""What was drawn: elements, solids, shapes, materials, sections and reinforcement."""
