"""Checking claimed answers."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from decimal import Decimal
from os import PathLike
from pathlib import Path
from typing import Any, overload

from beamsym.api.pickling import Picklable
from beamsym.api.problem import Problem, Source, as_problem
from beamsym.errors import InputError, blame
from beamsym.model.tables import InputTable
from beamsym.studies.checking.judge_claim import judge
from beamsym.studies.checking.judged_claim import JudgedClaim
from beamsym.studies.checking.questions import SolvedProblem
from beamsym.studies.checking.terminal import Paint, quoted, table
from beamsym.studies.checking.verdict import OUTCOMES, unreadable

Claims = str | Iterable[str] | Mapping[str, object]
_MOST_TOLERANCE = 50


class Report(Picklable, Sequence[JudgedClaim]):
    """The claims in the order given. `errors` are those of the files that could not be used."""

    def __init__(
        self,
        checked: Sequence[tuple[Problem, Sequence[JudgedClaim]]],
        errors: Sequence[InputError],
        strict: bool,
    ) -> None:
        self._checked = checked
        self._judgements = [judgement for _, own in checked for judgement in own]
        self._strict = strict
        self.errors = tuple(errors)
        self._inputs = [path for problem, _ in checked for path in problem.beam._inputs]
        self._inputs += [Path(error.file).absolute() for error in errors if error.file]

    @property
    def passed(self) -> bool:
        """Whether every file could be used and every claim passed."""
        return not self.errors and all(judgement.passed for judgement in self)

    @overload
    def __getitem__(self, index: int) -> JudgedClaim: ...

    @overload
    def __getitem__(self, index: slice) -> Sequence[JudgedClaim]: ...

    def __getitem__(self, index: int | slice) -> JudgedClaim | Sequence[JudgedClaim]:
        return self._judgements[index]

    def __len__(self) -> int:
        return len(self._judgements)

    def to_dict(self) -> dict[str, Any]:
        """What `beamsym check --json` prints."""
        errors = [{"file": e.file, "key": e.key, "message": e.message} for e in self.errors]
        claims = [judgement.to_dict() for judgement in self]
        return {"claims": claims, "errors": errors, "passed": self.passed}

    def save(self, output: str | PathLike[str]) -> None:
        """Write an errata sheet, with the working for each wrong claim, in any handout format."""
        from beamsym.api.errata import errata
        from beamsym.render.formats import save

        document = errata(self._checked, self.errors, self._summary(), worked=True)
        save(document, Path(output), self._inputs)

    def _summary(self) -> str:
        counts = Counter(judgement.verdict for judgement in self)
        files = sum(bool(own) for _, own in self._checked)
        if not counts:
            sentences = ["No claims were checked."]
        else:
            listed = ", ".join(f"{counts[v]} {v}" for v in OUTCOMES if counts[v])
            where = f" in {files} files" * (files > 1)
            sentences = [f"{_counted(len(self), 'claim')}{where}: {listed}."]
            if failed := sum(not judgement.passed for judgement in self):
                sentences.append(f"{failed} failed{' (strict)' * self._strict}.")
        if bare := len(self._checked) - files:
            sentences.append(f"{_counted(bare, 'file')} had no claims.")
        if self.errors:
            sentences.append(f"{_counted(len(self.errors), 'file')} could not be used.")
        return " ".join(sentences)

    def _lines(self, width: int = 100, paint: Paint = lambda _, text: text) -> Iterator[str]:
        for problem, own in self._checked:
            if own:
                if name := problem._file or problem.title:
                    yield quoted(name)
                yield from table([judgement._row() for judgement in own], width, paint)
                yield ""
        yield self._summary()

    def __repr__(self) -> str:
        return "\n".join([*self._lines(), *(f"error: {error}" for error in self.errors)])

    def _repr_html_(self) -> str:
        from beamsym.api.errata import errata
        from beamsym.render.formats import as_html_fragment

        return as_html_fragment(errata(self._checked, self.errors, self._summary(), worked=False))


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"


def check(
    problems: Source | Iterable[Source],
    claims: Claims | None = None,
    *,
    strict: bool = False,
    tolerance: float | str = 1,
    progress: Callable[[int, int], object] | None = None,
) -> Report:
    """Judge the claims of problems, problem files, or folders of them.

    `claims` are judged in place of the problems' own: "deflection(B) = PL^3/3EI down", several
    such, or a mapping from quantities to values. `tolerance` is the percentage within which a
    claim is `close`, and `strict` fails all but `correct`. `progress(done, total)` is called
    after each problem. A lone bad problem raises InputError; one of many goes into `errors`.
    """
    share = _share(tolerance)
    typed = None if claims is None else _typed(claims)
    named = [problems] if isinstance(problems, Problem | str | PathLike) else list(problems)
    if not named:
        raise InputError("there is nothing to check; name a problem file or a folder")
    sources = [source for name in named for source in _expanded(name)]
    checked, errors = [], []
    for done, source in enumerate(sources, 1):
        try:
            if isinstance(source, InputError):
                raise source
            problem = as_problem(source)
            with blame(file=problem._file):
                checked.append((problem, list(_judged(problem, typed, share, strict))))
        except InputError as error:
            if not sources[1:]:
                raise
            errors.append(error)
        if progress:
            progress(done, len(sources))
    return Report(checked, errors, strict)


def _share(tolerance: float | str) -> Decimal:
    try:
        percent = Decimal(str(tolerance).strip().removesuffix("%"))
        if 0 <= percent <= _MOST_TOLERANCE:
            return percent.scaleb(-2)
    except ArithmeticError:
        pass
    raise InputError(f"give a percentage from 0 to {_MOST_TOLERANCE}, such as 0.5", "tolerance")


def _typed(claims: Claims) -> list[tuple[str, object]]:
    if isinstance(claims, Mapping):
        return [(str(quantity), value) for quantity, value in claims.items()]
    pairs: list[tuple[str, object]] = []
    for text in [claims] if isinstance(claims, str) else claims:
        quantity, equals, value = str(text).replace("≈", "=").partition("=")
        if not equals:
            message = f'{quoted(str(text))!r} has no =; write one such as "reaction(A) = wL/2"'
            raise InputError(message, "claim")
        pairs.append((quantity, value))
    return pairs


def _expanded(source: Source) -> Sequence[Source | InputError]:
    """A folder stands for the problem files in it and below it, but for hidden ones."""
    if isinstance(source, Problem) or not os.path.isdir(source):
        return [source]
    folder = Path(source)
    found = [
        path
        for path in sorted(folder.rglob("*.[tT][oO][mM][lL]"))
        if not any(part.startswith(".") for part in path.relative_to(folder).parts)
    ]
    empty = InputError("the folder has no .toml files; name another", file=str(source))
    return found or [empty]


def _judged(
    problem: Problem, typed: Sequence[tuple[str, object]] | None, share: Decimal, strict: bool
) -> Iterator[JudgedClaim]:
    subject = SolvedProblem(
        problem._task.solved, problem._unknowns(), problem.beam._layout, problem._goals
    )
    listed = [({"quantity": quantity, "value": value}, "claim") for quantity, value in typed or ()]
    for raw, key in problem._table.items("claims") if typed is None else listed:
        quantity, claimed = "", raw
        try:
            entry = InputTable(raw, key)
            quantity, claimed = str(entry.get("quantity", "")).strip(), entry.get("value", "")
            entry.allow(("quantity", "value"))
            ruling = judge(subject, str(entry["quantity"]), entry["value"], share)
        except InputError as error:
            ruling = unreadable(InputError(f"in {error.key}: {error.message}"))
        yield JudgedClaim(problem._file, quantity, claimed, ruling, subject.style, strict)
