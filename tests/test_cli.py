import json
import subprocess
import sys

import pytest

from ipm import cli

DIMACS = "c two routes\np max 4 4\nn 1 s\nn 4 t\na 1 2 1.5\na 2 4 9\na 1 3 2.2\na 3 4 2.2\n"


@pytest.fixture
def solve(tmp_path, capsys):
    def run(*arguments, text=DIMACS):
        (tmp_path / "network.txt").write_text(text)
        status = cli.main(["solve", str(tmp_path / "network.txt"), *arguments])
        return status, *capsys.readouterr()

    return run


def test_json_is_one_object_with_exact_numbers(solve):
    status, out, _ = solve("--json", "--method", "barrier")
    printed = json.loads(out, parse_float=str)
    assert status == 0
    expected = {
        "status": "optimal",
        "flow_value": "3.7",
        "cost": None,
        "flow": ["1.5", "1.5", "2.2", "2.2"],
        "cut": [1],
    }
    assert expected.items() <= printed.items()
    assert (printed["repairs"], printed["iterations"] > 0) == (0, True)


def test_the_summary_is_readable(solve):
    status, out, _ = solve("--sink", "2")
    assert status == 0
    assert "maximum flow from 1 to 2" in out
    assert "Flow value   1.5\n" in out


def test_a_stopped_run_exits_with_3_and_still_writes_its_trace(solve, tmp_path):
    trace = tmp_path / "trace.json"
    status, out, err = solve("--method", "barrier", "--set", "step_constant=0.1", "--json", "--trace", str(trace))
    assert (status, json.loads(out)["status"]) == (3, "stopped")
    assert "whose capacity is" in err
    assert json.loads(trace.read_text())["steps"][-2]["phase"] == "overflow"


@pytest.mark.parametrize(
    ("arguments", "text", "message"),
    [
        ((), DIMACS.replace("2 4 9", "2 4 -9"), "line 6"),
        ((), DIMACS.replace("2 4 9", "2 7 9"), "line 6"),
        ((), "from,to,capacity\na,b,3\n", "give --source and --sink"),
        (("--sink", "1"), DIMACS, "the same node"),
        (("--source", "x"), DIMACS, "'x' is not a node"),
        (("--set", "epsilon"), DIMACS, "NAME=VALUE"),
        (("--method", "barrier", "--set", "epsilon=0"), DIMACS, "epsilon must be"),
        (("--trace", "."), DIMACS, "cannot write"),
    ],
)
def test_bad_input_exits_with_2_and_a_message(solve, arguments, text, message):
    status, _, err = solve(*arguments, text=text)
    assert status == 2
    assert message in err


def test_a_long_run_reports_progress(solve, monkeypatch):
    monkeypatch.setattr(cli, "QUIET_SECONDS", 0)
    _, _, err = solve("--method", "barrier")
    assert "iteration 20, update, gap" in err


def test_solving_imports_neither_streamlit_nor_plotly(tmp_path):
    (tmp_path / "n.max").write_text(DIMACS)
    code = (
        "import sys, ipm.cli as c; c.main(['solve', 'n.max']); sys.exit({'streamlit', 'plotly'} & {*sys.modules} or 0)"
    )
    assert subprocess.run([sys.executable, "-c", code], cwd=tmp_path, capture_output=True).returncode == 0
