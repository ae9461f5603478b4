"""The two things asked of sources: bring the store up to date, and read what it holds."""

import time
from collections.abc import Callable, Iterator

from harvester.config.sources import HarvestSettings
from harvester.errors import SourceUnavailableError
from harvester.model.repository import Snapshot
from harvester.sources.choice import choose
from harvester.sources.progress import HarvestReport, Progress
from harvester.sources.records import Listing, Shelf
from harvester.sources.snapshots import snapshot_for
from harvester.sources.targets import spell_out
from harvester.sources.wanted import Wanted


def harvest(
    settings: HarvestSettings,
    store: Shelf,
    progress: Progress,
    sleep: Callable[[float], None] = time.sleep,
) -> HarvestReport:
    targets = spell_out(settings.sources)
    choices = choose(targets, {})
    store.retain((), [choice.repository.id for choice in choices if choice.kept])
    left_out = sum(not choice.kept for choice in choices)
    return HarvestReport(
        len(choices), len(choices) - left_out, left_out=left_out, problems=targets.problems
    )


def stored_snapshots(settings: HarvestSettings, store: Shelf) -> Iterator[Snapshot]:
    """Every repository seen, in order of name. Uses no network, and reads folders afresh."""
    targets = spell_out(settings.sources)
    listings = {target.key: store.listing(target.key) or Listing() for target in targets.remote}
    if lacking := [str(target) for target in targets.remote if not listings[target.key].whole]:
        more = f" and {len(lacking) - 1} more" if len(lacking) > 1 else ""
        raise SourceUnavailableError(
            f"The store has no full copy of {lacking[0]}{more}. Run `harvester harvest` first, "
            "or build without --offline."
        )
    wanted = Wanted(settings.files)
    return (snapshot_for(choice, store, wanted) for choice in choose(targets, listings))
