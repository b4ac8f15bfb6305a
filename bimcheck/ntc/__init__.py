"""The Italian code as pure functions, one module a topic. Knows no model."""
