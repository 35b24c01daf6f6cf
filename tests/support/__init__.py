from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
SHARED = ROOT.parent / "shared"
CALL = "AAPL 2028-01-21 200 call"


def needs_shared(folder):
    return pytest.mark.skipif(
        not (SHARED / folder).is_dir(),
        reason=f"../shared/{folder} is absent; it holds other people's files, which we do not copy",
    )
