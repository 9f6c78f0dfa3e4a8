"""What the tests of the ports share. run_ports.py sets these variables."""

import os
from pathlib import Path

PORT = os.environ["MLC_PORT"]
NATIVE = Path(os.environ["MLC_NATIVE_BUILD"]) / "bin"
# A program under qemu cannot start another of its kind, as `mlc test` does.
STARTS_ITSELF = PORT != "aarch64"
