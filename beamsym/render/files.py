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


def replaceable_templates() -> list[Path]:
    return sorted(path for path in shipped("templates").iterdir() if path.is_file())


def _unwritable(path: Path, reason: str | None) -> InputError:
    message = f"cannot be written ({reason}); check that its folder exists and is writable"
    return InputError(message, file=str(path))


def check_writable(path: Path, folder_may_be_new: bool = False) -> None:
    """So that a long job fails at its start."""
    folder = path.absolute().parent
    while folder_may_be_new and not os.path.lexists(folder):
        folder = folder.parent
    if not os.path.isdir(folder):
        raise _unwritable(path, f"there is no folder {path.parent}")


def write_new(files: Mapping[Path, bytes]) -> None:
    """All of them, unless one is there already."""
    for path in files:
        if os.path.lexists(path):
            raise InputError(
                "exists, and is never overwritten; choose another name", file=str(path)
            )
    write_together(files, make_folder=True)


def write_together(files: Mapping[Path, bytes], make_folder: bool = False) -> None:
    """Nothing is replaced until all are on disk, so a failure leaves the old files untouched."""
    targets = {path: Path(os.path.realpath(path)) for path in files}
    drafts: dict[Path, Path] = {}
    try:
        for count, (path, target) in enumerate(targets.items()):
            if target.is_dir():
                raise OSError(errno.EISDIR, "it is a folder")
            if make_folder:
                target.parent.mkdir(parents=True, exist_ok=True)
            draft = target.with_name(f".beamsym-{os.getpid()}-{count}.part")
            with draft.open("wb") as file:
                drafts[path] = draft
                file.write(files[path])
            if target.is_file():
                shutil.copymode(target, draft)
        for path, draft in drafts.items():
            draft.replace(targets[path])
    except OSError as error:
        raise _unwritable(path, error.strerror) from None
    finally:
        for draft in drafts.values():
            draft.unlink(missing_ok=True)
