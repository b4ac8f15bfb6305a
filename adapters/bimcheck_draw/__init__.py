"""Pictures of a model, drawn without a display."""

from bimcheck_draw.analytical import MODEL_COLOURS, model_picture
from bimcheck_draw.camera import FIELD_OF_VIEW, Camera
from bimcheck_draw.views import STATUS_COLOURS, Views

__all__ = ["FIELD_OF_VIEW", "MODEL_COLOURS", "STATUS_COLOURS", "Camera", "Views", "model_picture"]
