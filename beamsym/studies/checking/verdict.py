"""A verdict, with its reason and the claim as it was read."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, get_args

from beamsym.errors import InputError
from beamsym.studies.checking.questions import Question
from beamsym.working.records import Paragraph
from beamsym.working.sentences import inline, joined, phrase

Outcome = Literal["correct", "partial", "close", "sign", "wrong", "unreadable"]
OUTCOMES: tuple[Outcome, ...] = get_args(Outcome)
_NOTHING = Paragraph(())


@dataclass(frozen=True)
class Verdict:
    outcome: Outcome
    hint: Paragraph = _NOTHING
    reading: Paragraph = _NOTHING
    questions: tuple[Question, ...] = ()  # none where the quantity itself has no answer
    convention: int = 0  # the signs that it needs: +1 beamsym's, -1 the opposite ones, 0 either

    @property
    def rank(self) -> int:
        """The higher, the worse."""
        return OUTCOMES.index(self.outcome)

    @property
    def passes(self) -> bool:
        return self.rank < OUTCOMES.index("wrong")


def unreadable(error: InputError) -> Verdict:
    message = error.message
    if message.split(" ", 1)[0].isalpha() and not message.startswith("x "):
        message = message[:1].upper() + message[1:]
    return Verdict("unreadable", inline(message if message.endswith("?") else f"{message}."))


def worst_of(verdicts: Sequence[Verdict], joint: str) -> Verdict:
    """The verdict on a claim of several parts, whose readings are put together with `joint`."""
    worst = max(verdicts, key=lambda verdict: (verdict.rank, bool(verdict.hint.parts)))
    hint, reading = worst.hint, joined([verdict.reading for verdict in verdicts], joint)
    needing = {verdict.convention: verdict.reading for verdict in reversed(verdicts)}
    if worst.passes and {1, -1} <= needing.keys():
        mixed = (
            "The sizes are right, but the sign is opposite for {one} and not for {other}, "
            "so no one sign convention explains it."
        )
        return Verdict("wrong", phrase(mixed, one=needing[-1], other=needing[1]), reading)
    if worst.outcome != "correct" and verdicts[1:]:
        hint = phrase("For {part}: {hint}", part=worst.reading, hint=hint)
    return Verdict(worst.outcome, hint, reading, convention=sum(needing))
