"""A table of any shape, up to the largest file, is read or refused under a 500 MB cap."""

import subprocess
import sys

import pytest
from support.server import COMMAND

resource = pytest.importorskip("resource")
SIZE = 30 << 20
HEADER = "class,kind,contracts,market_cap,shares\r\n"
TOO_LONG = "longer than the limit of 131,072 characters"
SHAPES = {
    "one row": (lambda: "ab," * (SIZE // 3), f"row 1: {TOO_LONG}"),
    "one cell": (lambda: HEADER + "\n" + "a" * SIZE, f"row 3: {TOO_LONG}"),
    "one row of many lines": (lambda: HEADER + '"a\n",' * (SIZE // 5), "row 2: a quote is not"),
    "many rows": (lambda: HEADER + "A,etf\n" * (SIZE // 6), "the limit of 100,000 rows"),
    "empty rows": (lambda: HEADER + ",,,,\n" * (SIZE // 50) + "A,etf,1,1,1", "0 of 1 classes"),
    "wide characters": (
        lambda: HEADER + "A,etf,1,1,1\r#\U0001f600\r\n" + f"#{'x' * 997}\r\n" * (SIZE // 1000),
        "0 of 1 classes",
    ),
}


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the cap")
@pytest.mark.parametrize("shape", SHAPES)
def test_memory_is_bounded(tmp_path, shape):
    text, said = SHAPES[shape]
    (tmp_path / "big.csv").write_bytes(text().encode())
    (tmp_path / "none.csv").write_text(HEADER)
    # The classes file is read first, and its refusals are the same but for the number of rows.
    classes = "none.csv" if shape == "many rows" else "big.csv"
    flags = ["--venue", "nasdaq-mrx", "--as-of", "2027-01-01", "--classes", classes]
    done = subprocess.run(
        [*COMMAND, "review", "big.csv", *flags],
        cwd=tmp_path,
        capture_output=True,
        text=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (500 << 20, 500 << 20)),
    )
    assert said in done.stderr
    assert done.stderr.count("\n") - done.stderr.lower().count("warning: ") == 1
