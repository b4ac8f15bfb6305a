"""Pictures of a model, drawn without a display."""
