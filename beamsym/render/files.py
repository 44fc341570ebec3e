"""Finding the files that ship with beamsym, and writing files whole or not at all."""

from __future__ import annotations

import errno
import os
import shutil
from collections.abc import Mapping
from pathlib import Path

from beamsym.errors import InputError


def shipped(name: str) -> Path:
    """A folder that is inside the package once installed, and beside it in a checkout."""
    package = Path(__file__).parent.parent
    return package / name if (package / name).is_dir() else package.parent / name


def unwritable(path: Path, reason: str | None) -> InputError:
    message = f"cannot be written ({reason}); check that its folder exists and is writable"
    return InputError(message, file=str(path))


def write_whole(path: Path, content: bytes) -> None:
    write_together({path: content})


def write_together(files: Mapping[Path, bytes]) -> None:
    """Nothing is replaced until all are on disk, so a failure leaves the old files untouched."""
    targets = {path: Path(os.path.realpath(path)) for path in files}
    drafts: dict[Path, Path] = {}
    try:
        for count, (path, target) in enumerate(targets.items()):
            if target.is_dir():
                raise OSError(errno.EISDIR, "it is a folder")
            draft = target.with_name(f".beamsym-{os.getpid()}-{count}.part")
            with draft.open("wb") as file:
                drafts[path] = draft
                file.write(files[path])
            if target.is_file():
                shutil.copymode(target, draft)
        for path, draft in drafts.items():
            draft.replace(targets[path])
    except OSError as error:
        raise unwritable(path, error.strerror) from None
    finally:
        for draft in drafts.values():
            draft.unlink(missing_ok=True)
