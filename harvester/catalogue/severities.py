"""Problems as the curator weighs them, in a fixed order."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from harvester.model.problems import Problem, Severity


def apply_severities(problems: Iterable[Problem], severities: Mapping[str, str]) -> list[Problem]:
    """`severities` gives a code another severity, or `ignore`."""
    return [
        replace(problem, severity=Severity(chosen)) if chosen else problem
        for problem in problems
        if (chosen := severities.get(problem.code)) != "ignore"
    ]


def in_order(problems: Iterable[Problem]) -> list[Problem]:
    """Each problem once, by repository, file and line."""
    return sorted(dict.fromkeys(problems), key=_position)


def _position(problem: Problem) -> tuple[str, str, str, int, str, str]:
    origin = problem.origin
    repository = origin.repository
    line = origin.line or 0
    return repository.casefold(), repository, origin.path, line, problem.code, problem.message
