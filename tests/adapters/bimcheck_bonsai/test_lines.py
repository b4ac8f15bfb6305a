import json

import jsonschema
import numpy as np

from bimcheck.cli import main
from bimcheck_bonsai.build import ROOT
from bimcheck_bonsai.results import Results
from bimcheck_bonsai.segments import FalseOrigin, segments


def test_the_commands_own_results_are_read_and_their_lines_stand_on_the_samples_six_columns(tmp_path):
    model, project = (str(ROOT / "samples" / f"steel-floor.{suffix}") for suffix in ("ifc", "toml"))
    main(["check", model, "--project", project, "--out", str(tmp_path), "--lines"])
    schema = json.loads((ROOT / "bimcheck" / "results.schema.json").read_bytes())
    jsonschema.validate(json.loads((tmp_path / "results.json").read_bytes()), schema)
    results = Results(tmp_path)
    assert [failure.name for failure in results.failures] == ["Trave secondaria 3"]
    ends = segments(results.lines, FalseOrigin())["line_member"]
    assert np.isclose(ends[:, 2], 0, atol=1e-3).sum() == len(results.lines["fixed"]) / 3 == 6
