"""Problems that the curator's corrections have made pointless."""

from collections.abc import Iterable

from harvester.catalogue.draft import Draft
from harvester.catalogue.overrides import IN_CONFIGURATION
from harvester.model.codes.linking import DUPLICATE_ID
from harvester.model.problems import Problem


def still_relevant(problems: list[Problem], drafts: list[Draft]) -> list[Problem]:
    """Without those of files that only describe hidden entries, or of ids since replaced."""
    hidden = _files(draft for draft in drafts if draft.hidden)
    if hidden:
        hidden -= _files(draft for draft in drafts if not draft.hidden)
    renamed = _files(d for d in drafts if d.entry.origins.get("id") == IN_CONFIGURATION)
    return [
        problem
        for problem in problems
        if (file := (problem.origin.repository, problem.origin.path)) not in hidden
        and not (problem.code == DUPLICATE_ID.name and file in renamed)
    ]


def _files(drafts: Iterable[Draft]) -> set[tuple[str, str]]:
    return {(source.repository, source.path) for draft in drafts for source in draft.entry.sources}
