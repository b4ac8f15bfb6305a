"""What a team does to a BCF file in its viewer, and how the tests read one."""

import io
import zipfile

from lxml import etree

from bimcheck_bcf import bcf_archive, read_previous

KINDS = {
    "bcf.version": "version",
    "markup.bcf": "markup",
    ".bcfv": "visinfo",
    "project.bcfp": "project",
    "extensions.xml": "extensions",
    "documents.xml": "documents",
}
COMMENT = (
    '<Comment Guid="11111111-2222-4333-8444-555555555555"><Date>2030-01-02T03:04:05+01:00</Date>'
    "<Author>anna@example.com</Author><Comment>Già detto a Luca</Comment></Comment>"
)


def unzipped(data):
    archive = zipfile.ZipFile(io.BytesIO(data))
    return {name: archive.read(name) for name in archive.namelist() if not name.endswith("/")}


def zipped(files):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return stream.getvalue()


def markups(data):
    return [etree.fromstring(content) for name, content in unzipped(data).items() if name.endswith("markup.bcf")]


def status(markup):
    return markup.find("Topic").get("TopicStatus")


def comments(markup):
    return [node.findtext("Comment") for node in markup.iterfind(".//Comment[@Guid]")]


def edited(data, edit):
    files = unzipped(data)
    for name in [name for name in files if name.endswith("markup.bcf")]:
        root = etree.fromstring(files[name])
        edit(root)
        files[name] = etree.tostring(root)
    return zipped(files)


def with_status(data, new):
    return edited(data, lambda root: root.find("Topic").set("TopicStatus", new))


def discuss(root):
    topic = root.find("Topic")
    topic.set("TopicStatus", "In Progress")
    topic.find("Priority").text = "Urgent"
    for tag, text in (("DueDate", "2030-02-01T00:00:00Z"), ("AssignedTo", "luca@example.com")):
        topic.find("Description").addprevious(etree.fromstring(f"<{tag}>{text}</{tag}>"))
    comment = COMMENT if root.find("Viewpoints") is not None else f"<Comments>{COMMENT}</Comments>"
    root.find(".//Viewpoints").addprevious(etree.fromstring(comment))


def rechecked(folder, data, assessment, version=None, language="en"):
    (folder / "previous.bcf").write_bytes(data)
    return bcf_archive(assessment, language, version, read_previous(folder / "previous.bcf", version))


def schema_faults(shared, data):
    files = unzipped(data)
    version, faults = etree.fromstring(files["bcf.version"]).get("VersionId"), []
    for ending, kind in KINDS.items():
        for name in (name for name in files if name.endswith(ending)):
            schema = etree.XMLSchema(etree.parse(shared / "schemas" / "bcf" / version / f"{kind}.xsd"))
            if not schema.validate(etree.fromstring(files[name])):
                faults.append(f"{name}: {schema.error_log}")
    return faults
