import bpy
import ifcopenshell.api.geometry
import numpy as np

from bonsai.tool import Ifc


class IfcExportSettings:
    @staticmethod
    def factory(context, output_file, logger):
        return IfcExportSettings()


class IfcExporter:
    def __init__(self, settings):
        self.file = None

    def sync_all_objects(self):
        """As in Bonsai, a move reaches the IFC only here."""
        for obj in bpy.context.scene.objects:
            if (element := Ifc.get_entity(obj)) and list(obj["place"]) != list(obj.location):
                ifcopenshell.api.geometry.edit_object_placement(self.file, element, np.array(obj.matrix_world))
                obj["place"] = list(obj.location)
