import re

import ifcopenshell
import ifcopenshell.validate
import pytest
from ifcopenshell.util.element import get_pset

from bimcheck.building.element import Role
from bimcheck.results import Status
from bimcheck.results_wording import verbatim
from bimcheck.version import __version__
from bimcheck_ifc.write import checked_ifc
from tests.assessments import CLAUSE, SKIPPED, SOURCE, assessed, check, judged

BEAM = "2O2Fr$t4X7Zf8NOew3FLOH"
END = b"ENDSEC;\nEND-ISO-10303-21;\n"


def model(schema="IFC4", more=""):
    beam_end = "" if schema == "IFC2X3" else ",$"
    return (
        f"""ISO-10303-21;
HEADER;
FILE_DESCRIPTION((''),'2;1');
FILE_NAME('a.ifc','2024-03-05T10:20:30',(''),(''),'','','');
FILE_SCHEMA(('{schema}'));
ENDSEC;
DATA;
#1=IFCBUILDING('0YvctVUKr0kugbFTf53O9L',$,'B',$,$,$,$,$,.ELEMENT.,$,$,$);
#7= IFCBEAM('{BEAM}',$,'T1',$,$,$,$,${beam_end});
#8=IFCBEAM('1O2Fr$t4X7Zf8NOew3FLOH',$,'T2',$,$,$,$,${beam_end});
{more}""".encode()
        + END
    )


def parsed(data):
    return ifcopenshell.file.from_string(data.decode("latin-1"))


def checked(data, *pairs, **more):
    pairs = pairs or [judged(1.0004, check(0.4, "steel.shear"), record=7, global_id=BEAM)]
    return checked_ifc(data, parsed(data), 0, assessed(*pairs, **more), "en")


def values(data, record=7, name="BimCheck_Result"):
    file = parsed(data)
    return {key: value for key, value in (get_pset(file.by_id(record), name) or {}).items() if key != "id"}


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4", "IFC4X3_ADD2"])
def test_valid_records_are_added_and_nothing_else_changes(schema):
    data = model(schema)
    output = checked(data)
    assert output.startswith(data.removesuffix(END)) and output.endswith(END) and output.isascii()
    log, file = ifcopenshell.validate.json_logger(), parsed(output)
    ifcopenshell.validate.validate(file, log)
    assert [fault["message"] for fault in log.statements if fault["instance"].id() > 8] == []


def test_the_sets_hold_the_values_of_the_results():
    output = checked(model(), overall={"skipped": (SKIPPED,)})
    assert values(output) == {
        "Status": "fail",
        "Utilisation": 1.001,
        "GoverningCheck": "steel.bending",
        "Clause": CLAUSE,
        "Combination": "SLU 3",
        "Scope": "gravity",
    }
    assert values(output, name="BimCheck_Checks") == {"steel.bending": 1.001, "steel.shear": 0.4}
    building = values(output, 1, "BimCheck_Building")
    assert (building["Verdict"], building["Version"], building["Skipped"]) == ("fail", __version__, str(SKIPPED))
    assert SOURCE.sha256 in building["Inputs"]


def test_only_structural_elements_of_this_file_get_a_set():
    output = checked(
        model(), judged(role=Role.LOAD, status=Status.NOT_STRUCTURAL, record=7), judged(2, record=8, source=1)
    )
    assert values(output, 7) == values(output, 8) == {}


def test_elements_that_share_a_global_id_get_sets_of_their_own():
    output = checked(model(), judged(0.5, record=7, global_id="same"), judged(2, record=8, global_id="same"))
    assert (values(output, 7)["Status"], values(output, 8)["Status"]) == ("pass", "fail")
    global_ids = re.findall(rb"\('(.{22})',", output)
    assert len(global_ids) == len(set(global_ids))


def test_any_text_comes_back_as_it_was_written():
    reason = "l'altezza è 梁; \\X2\\ ENDSEC; /* #9=X(); §"
    output = checked(model(), judged(status=Status.NOT_CHECKED, record=7, result={"reason": verbatim(reason + "😀")}))
    assert values(output)["Reason"] == reason + "\ufffd"
    assert output.isascii() and b"\\X4\\" not in output


@pytest.mark.parametrize(
    "awkward",
    [
        "#20=IFCMATERIAL('ENDSEC; END-ISO-10303-21; #21=A(''x''); /*',$,$);\n",
        "/* it's not the ENDSEC; END-ISO-10303-21; #21=A(); */\n",
        "#20=IFCMATERIAL('\\S\\' 4.1',$,$);\n",
        "#20=IFCMATERIAL('C:\\\\S\\\\',$,$);",
        "#9=IFCNOTINANYSCHEMA(1.);\n#10=IFCNOTINANYSCHEMA(#11);\n",
    ],
)
def test_awkward_records_and_comments_survive_two_checks(awkward):
    data = model(more=awkward)
    output = checked(data)
    assert output.startswith(data.removesuffix(END)) and output.endswith(END)
    assert values(output)["Status"] == "fail"
    assert checked(output) == output


def test_our_numbers_come_after_those_that_the_parser_dropped_or_that_dangle():
    assert b"\n#12=IFCPROPERTYSINGLEVALUE('Status'" in checked(model(more="#10=IFCNOTINANYSCHEMA(#11);\n"))


def test_line_ends_follow_the_file():
    output = checked(model().replace(b"\n", b"\r\n"))
    assert output.count(b"\n") == output.count(b"\r\n")
    assert checked(output) == output


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4"])
def test_a_second_check_leaves_nothing_of_the_first(schema):
    now = judged(0.5, record=8)
    assert checked(checked(model(schema)), now) == checked(model(schema), now)


def test_the_users_input_set_and_a_property_shared_with_it_are_kept():
    theirs = (
        b"#900=IFCPROPERTYSET('3O2Fr$t4X7Zf8NOew3FLOH',$,'BimCheck_Input',$,(#9));\n"
        b"#901=IFCRELDEFINESBYPROPERTIES('3O2Fr$t4X7Zf8NOew3FLOI',$,$,$,(#8),#900);\n"
    )
    output = checked(checked(model()).replace(END, theirs + END), judged(0.5, record=7))
    assert theirs in output
    assert (values(output, 8, "BimCheck_Input"), values(output)["Status"]) == ({"Status": "fail"}, "pass")
