import os
from pathlib import Path

import pytest

SHARED = Path(__file__).resolve().parents[2] / "shared"


@pytest.fixture(scope="session")
def shared():
    if not (SHARED / "models").is_dir():
        pytest.skip("the corpus of real models is not beside this checkout")
    return SHARED


@pytest.fixture(scope="session", autouse=True)
def _no_user_data(tmp_path_factory):
    """Fixtures wider than a test, and the programs that they start, must not see the user's hazard grid either."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("BIMCHECK_DATA", str(tmp_path_factory.mktemp("no-data")))
        yield


@pytest.fixture
def store(tmp_path, monkeypatch):
    """An empty store, for a test that installs a grid."""
    monkeypatch.setenv("BIMCHECK_DATA", str(tmp_path / "store"))
    return tmp_path / "store"


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    """Where everything is installed, a skipped test is a failed one."""
    report = yield
    if report.skipped and os.environ.get("BIMCHECK_NO_SKIPS"):
        report.outcome = "failed"
    return report
