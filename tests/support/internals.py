"""The only place where tests reach past the public API into its objects."""

from beamsym import Problem
from beamsym.api.formulas import _entry
from beamsym.render.compose import compose
from beamsym.studies.task import Task


def from_tables(tables):
    """The problem of a file that holds these tables."""
    return Problem._from_tables(tables)


def layout_of(beam):
    return beam._layout


def task_of(problem):
    return problem._task


def task_for(beam):
    return Task(beam.solve()._solved)


def methods_tried(problem):
    return [name for name, _ in task_of(problem)._done]


def finding_of(result):
    return result._finding


def worked(working):
    """Its sheet and its answers, before they are set on a page."""
    return working._worked


def page_items(working):
    return compose(working._document()).items


def handbook_entry(problem):
    return _entry(problem, [])
