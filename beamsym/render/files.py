"""Writing a file whole or not at all."""

from __future__ import annotations

import os
import shutil
from pathlib import Path

from beamsym.errors import InputError


def write_whole(path: Path, content: bytes) -> None:
    """A failure or an interrupt leaves whatever was at `path` untouched."""
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".beamsym-{os.getpid()}.part")
    try:
        try:
            draft.write_bytes(content)
            if target.is_file():
                shutil.copymode(target, draft)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        message = (
            f"cannot be written ({error.strerror}); check that its folder exists and is writable"
        )
        raise InputError(message, file=str(path)) from None
