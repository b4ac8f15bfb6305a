from pathlib import Path

from bimcheck.cli import main

SAMPLES = Path(__file__).parents[3] / "samples"


def test_a_stale_pdf_goes_but_one_that_was_signed_or_annotated_stays(tmp_path):
    command = ["check", str(SAMPLES / "steel-floor.ifc"), "--project", str(SAMPLES / "steel-floor.toml")]
    command += ["--out", str(tmp_path)]
    pdf = tmp_path / "report.pdf"
    assert main([*command, "--pdf"]) == 1
    signed = pdf.read_bytes() + b"\n9999 0 obj\n<</Type/Sig>>\nendobj\n%%EOF"
    assert signed.startswith(b"%PDF")
    assert main(command) == 1 and not pdf.exists()
    pdf.write_bytes(signed)
    assert main([*command, "--pdf"]) == 2 and main(command) == 1 and pdf.read_bytes() == signed
