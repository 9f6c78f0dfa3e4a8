"""What the tests of the ports share. main.py sets these variables."""

import os
from pathlib import Path

PORT = os.environ["MLC_PORT"]
NATIVE = Path(os.environ["MLC_NATIVE_BUILD"]) / "bin"
# WebAssembly has no processes, and a program under qemu cannot start another of its kind.
STARTS_ITSELF = PORT in ("windows", "musl")
