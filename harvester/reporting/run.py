"""What one build did."""

import hashlib
from dataclasses import dataclass, fields
from typing import TYPE_CHECKING, Self

from harvester.model.catalogue import Catalogue
from harvester.model.entry import Entry
from harvester.model.problems import Problem
from harvester.sources.progress import HarvestReport

if TYPE_CHECKING:  # Reporting a failure must not wait for the publisher's imports.
    from harvester.publish.build import PublishReport

# A new star, or a push that touches other files, does not change an entry.
_DESCRIBING = [f.name for f in fields(Entry) if f.name not in ("repository", "origins")]


@dataclass(frozen=True, slots=True)
class Changes:
    """Entry ids, against the previous build that the store remembers."""

    added: list[str]
    changed: list[str]
    removed: list[str]

    @classmethod
    def between(cls, old: dict[str, str], new: dict[str, str]) -> Self:
        return cls(
            added=sorted(new.keys() - old.keys()),
            changed=sorted(key for key in new.keys() & old.keys() if new[key] != old[key]),
            removed=sorted(old.keys() - new.keys()),
        )


@dataclass(frozen=True, slots=True)
class Run:
    harvest: HarvestReport | None  # None when built offline.
    catalogue: Catalogue
    site: "PublishReport"
    changes: Changes

    @property
    def problems(self) -> list[Problem]:
        of_sources = self.harvest.problems if self.harvest else []
        return list(dict.fromkeys([*of_sources, *self.catalogue.problems, *self.site.problems]))

    @property
    def is_stale(self) -> bool:
        stale_sources = self.harvest.stale if self.harvest else {}
        return bool(stale_sources) or any(o.repository.stale for o in self.catalogue.repositories)


def digests_of(catalogue: Catalogue) -> dict[str, str]:
    return {entry_id: _digest(entry) for entry_id, entry in catalogue.entries.items()}


def _digest(entry: Entry) -> str:
    description = repr([getattr(entry, name) for name in _DESCRIBING])
    return hashlib.sha256(description.encode(errors="backslashreplace")).hexdigest()[:16]
