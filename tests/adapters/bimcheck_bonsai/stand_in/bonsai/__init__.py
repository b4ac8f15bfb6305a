"""As much of Bonsai as the add-on's `host` module and the scenarios call, over real IfcOpenShell and real Blender."""

import zipfile

import bpy
import ifcopenshell
import ifcopenshell.geom
import numpy as np
from bpy.props import BoolProperty, CollectionProperty, IntProperty, PointerProperty, StringProperty
from mathutils import Matrix

from bonsai.tool import Ifc


class Georeference(bpy.types.PropertyGroup):
    has_blender_offset: BoolProperty()
    blender_offset_x: StringProperty(default="0")
    blender_offset_y: StringProperty(default="0")
    blender_offset_z: StringProperty(default="0")
    blender_x_axis_abscissa: StringProperty(default="1")
    blender_x_axis_ordinate: StringProperty(default="0")


class Topic(bpy.types.PropertyGroup):
    pass


class Topics(bpy.types.PropertyGroup):
    topics: CollectionProperty(type=Topic)


class LoadProject(bpy.types.Operator):
    bl_idname, bl_label = "bim.load_project", "Load"
    filepath: StringProperty()
    should_start_fresh_session: BoolProperty()

    def execute(self, context):
        Ifc.file, Ifc.path, Ifc.steps = ifcopenshell.open(self.filepath), self.filepath, 0
        for element in Ifc.file.by_type("IfcElement"):
            shape = ifcopenshell.geom.create_shape(ifcopenshell.geom.settings(), element)
            mesh = bpy.data.meshes.new(element.GlobalId)
            points, faces = (
                np.reshape(each, (-1, 3)).tolist() for each in (shape.geometry.verts, shape.geometry.faces)
            )
            mesh.from_pydata(points, [], faces)
            obj = bpy.data.objects.new(f"{element.is_a()}/{element.Name}", mesh)
            obj.matrix_world = Matrix(np.reshape(shape.transformation.matrix, (4, 4)).T.tolist())
            obj["record"], obj["place"] = element.id(), list(obj.location)
            context.scene.collection.objects.link(obj)
        return {"FINISHED"}


class LoadTopics(bpy.types.Operator):
    bl_idname, bl_label = "bim.load_bcf_project", "Load"
    filepath: StringProperty()

    def execute(self, context):
        context.scene.BCFProperties.topics.clear()
        with zipfile.ZipFile(self.filepath) as archive:
            for name in archive.namelist():
                if name.endswith("markup.bcf"):
                    context.scene.BCFProperties.topics.add().name = name
        return {"FINISHED"}


@bpy.app.handlers.persistent
def follow_undo(*_):
    while Ifc.steps > bpy.context.scene.ifc_steps:
        Ifc.file.undo()
        Ifc.steps -= 1


@bpy.app.handlers.persistent
def close(*_):
    Ifc.file = None


CLASSES = (Georeference, Topic, Topics, LoadProject, LoadTopics)


def register():
    for each in CLASSES:
        bpy.utils.register_class(each)
    bpy.types.Scene.BIMGeoreferenceProperties = PointerProperty(type=Georeference)
    bpy.types.Scene.BCFProperties = PointerProperty(type=Topics)
    bpy.types.Scene.ifc_steps = IntProperty()
    bpy.app.handlers.undo_post.append(follow_undo)
    bpy.app.handlers.load_post.append(close)
