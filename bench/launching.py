"""Starts MPI ranks that keep to this machine's shared memory and loopback."""

import os
from pathlib import Path


def mpirun(ranks: int, program: Path, grace: int = 0) -> list[str]:
    """`grace` is the seconds from the launcher's SIGTERM to its SIGKILL."""
    settings = {"plm": "isolated", "pml": "ob1", "btl": "self,vader", "oob_tcp_if_include": "lo",
                "odls_base_sigkill_timeout": str(grace)}
    return ["mpirun", *["--allow-run-as-root"] * (os.geteuid() == 0), "--oversubscribe",
            "--bind-to", "none", *(word for pair in settings.items() for word in ("--mca", *pair)),
            "-n", str(ranks), str(program)]
