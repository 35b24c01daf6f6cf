"""Not installed. Where a checkout is on Python's path, this folder must not hide the alias."""

import sys
from importlib import import_module
from pathlib import Path

sys.path.append(str(Path(__file__).parent))
import_module("_fixgate_alias").become_alias(__name__)
