"""The packages that only some outputs need."""

from __future__ import annotations

import os
import shlex
import shutil
import subprocess
import sys
from importlib.util import find_spec

from beamsym.errors import InputError


def lacking(package: str, purpose: str) -> InputError:
    """The command names the package itself, since no index has beamsym and its extras.

    It also names this Python, which need not be the one that a bare `pip` belongs to.
    """
    python = sys.executable or "python"
    words = [python, "-m", "pip", "install", package]
    if find_spec("pip") is None:  # as in the environments that uv and pipx make
        words = ["pip", "--python", python, "install", package]
        if shutil.which("uv"):
            words = ["uv", "pip", "install", "--python", python, package]
    command = subprocess.list2cmdline(words) if os.name == "nt" else shlex.join(words)
    return InputError(f"{purpose} needs {package}; install it with: {command}")


def require(module: str, purpose: str, package: str | None = None) -> None:
    if find_spec(module) is None:
        raise lacking(package or module, purpose)
