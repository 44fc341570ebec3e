"""Finding the files that ship with beamsym, and writing files whole or not at all."""

from __future__ import annotations

import errno
import os
import shutil
from collections.abc import Collection, Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from uuid import uuid4

from beamsym.errors import InputError


def shipped(name: str) -> Path:
    """A folder that is inside the package once installed, and beside it in a checkout."""
    package = Path(__file__).parent.parent
    return package / name if (package / name).is_dir() else package.parent / name


def replaceable_templates() -> list[Path]:
    return sorted(path for path in shipped("templates").iterdir() if path.is_file())


def _unwritable(path: Path, reason: str | None) -> InputError:
    advice = "check that its folder exists and is writable, and that no program has it open"
    return InputError(f"cannot be written ({reason}); {advice}", file=str(path))


def _identity(path: Path) -> tuple[int, int] | str | None:
    """The same for every name of one file: links, another case, a way round through `..`."""
    try:
        status = os.stat(real := os.path.realpath(path))
    except (OSError, ValueError):
        return None
    # Some network drives give no number to a file.
    return (status.st_dev, status.st_ino) if status.st_ino else os.path.normcase(real)


def _inputs_among(paths: Iterable[Path], inputs: Iterable[Path]) -> dict[Path, Path]:
    """Each of the paths that is an input, with that input's own name."""
    read = {_identity(path): path for path in (*shipped("templates").rglob("*"), *inputs)}
    found = ((path, _identity(path)) for path in paths if not os.path.isdir(path))
    return {path: read[file] for path, file in found if file is not None and file in read}


def check_not_inputs(paths: Iterable[Path], inputs: Iterable[Path]) -> None:
    for path, source in _inputs_among(paths, inputs).items():
        raise InputError(
            f"writing it would replace the input {source}; choose another name for the output",
            file=str(path),
        )


def check_writable(path: Path, folder_may_be_new: bool = False) -> None:
    """So that a long job fails at its start."""
    folder = path.absolute().parent
    while folder_may_be_new and not os.path.lexists(folder):
        folder = folder.parent
    if not os.path.isdir(folder):
        raise _unwritable(path, f"there is no folder {path.parent}")


def old_text(path: Path) -> str:
    """What an earlier run wrote there, if anything."""
    with suppress(OSError):
        if path.is_file():
            return path.read_text(encoding="utf-8-sig", errors="replace")
    return ""


def write_new(files: Mapping[Path, bytes]) -> None:
    """All of them, unless one is there already."""
    for path in files:
        if os.path.lexists(path):
            raise InputError(
                "exists, and is never overwritten; choose another name", file=str(path)
            )
    write_together(files, (), make_folder=True)


def write_together(
    files: Mapping[Path, bytes],
    inputs: Collection[Path],
    outdated: Collection[Path] = (),
    make_folder: bool = False,
) -> list[Path]:
    """Write all the files and remove the `outdated` ones, or change nothing.

    No file of `inputs` is touched. Returns those that were removed.
    """
    check_not_inputs(files, inputs)
    targets = _targets(files)
    spared = {*_inputs_among(outdated, [*inputs, *files]), *files}
    removed = [path for path in outdated if path not in spared and path.is_file()]
    change = _Change()
    try:
        for path, target in targets.items():
            if make_folder:
                change.make_folder(target.parent)
            change.draft(target, files[path])
        # One rename cannot stop halfway. With more, the old files all leave before a new one
        # comes, so that not even a power cut leaves a key beside the sheets of another run.
        if len(targets) + len(removed) > 1:
            for path in [*targets, *removed]:
                change.set_aside(targets.get(path, path))
        for path in targets:
            change.put_in_place(targets[path], undoable=len(targets) + len(removed) > 1)
    except BaseException as error:
        stranded = change.undo()
        if not isinstance(error, OSError):
            if stranded:
                error.add_note(stranded)
            raise
        fault = _unwritable(path, error.strerror or str(error))
        fault.message += f". {stranded}" if stranded else ""
        raise fault from None
    change.finish()
    return removed


def _targets(paths: Iterable[Path]) -> dict[Path, Path]:
    """Where each is really written, since a link is written through."""
    names: dict[Path, Path] = {}
    for path in paths:
        if (other := names.setdefault(Path(os.path.realpath(path)), path)) != path:
            message = f"is the same file as {other}, and both are to be written; rename one"
            raise InputError(message, file=str(path))
    return {path: target for target, path in names.items()}


class _Change:
    """Each step is recorded before it is taken, since an interrupt may come just after it."""

    def __init__(self) -> None:
        self._mark = f".beamsym-{uuid4().hex[:12]}"
        self._folders: list[Path] = []
        self._drafts: dict[Path, Path] = {}
        self._old: dict[Path, Path] = {}
        self._new: list[Path] = []

    def make_folder(self, folder: Path) -> None:
        self._folders += [path for path in (folder, *folder.parents) if not os.path.lexists(path)]
        folder.mkdir(parents=True, exist_ok=True)

    def draft(self, target: Path, content: bytes) -> None:
        if target.exists() and not target.is_file():
            reason = "it is a folder" if target.is_dir() else "it is not an ordinary file"
            raise OSError(errno.EINVAL, reason)
        draft = self._drafts[target] = target.with_name(f"{self._mark}-{len(self._drafts)}.part")
        draft.write_bytes(content)
        if target.is_file():
            shutil.copymode(target, draft)

    def set_aside(self, target: Path) -> None:
        if os.path.lexists(target):
            self._old[target] = target.with_name(f"{self._mark}-{len(self._old)}.old")
            target.replace(self._old[target])

    def put_in_place(self, target: Path, undoable: bool) -> None:
        if undoable:
            self._new.append(target)
        self._drafts[target].replace(target)

    def finish(self) -> None:
        _remove(self._old.values())

    def undo(self) -> str:
        """Put everything back. If an old file cannot be, the sentence says where it is."""
        _remove([*self._new, *self._drafts.values()])
        stranded = []
        for target, old in self._old.items():
            try:
                if os.path.lexists(old):
                    shutil.move(old, target)  # copies, if renaming has stopped working
            except OSError:
                stranded.append(f"the old {target.name} is now {old}")
        for folder in sorted(self._folders, reverse=True):
            with suppress(OSError):
                folder.rmdir()
        return f"Not all could be put back: {', '.join(stranded)}" if stranded else ""


def _remove(paths: Iterable[Path]) -> None:
    for path in paths:
        with suppress(OSError):
            path.unlink()
