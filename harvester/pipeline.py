"""The whole job: sources, store, readers, catalogue, site."""

from collections.abc import Iterator
from pathlib import Path

from harvester.catalogue.link import link
from harvester.config.settings import Settings
from harvester.model.catalogue import RepositoryReading
from harvester.publish.build import publish
from harvester.reading import read_snapshot
from harvester.reporting.run import Changes, Run, digests_of
from harvester.sources.harvest import harvest, stored_snapshots
from harvester.sources.progress import Progress
from harvester.store import Store, open_store


def build_site(
    settings: Settings, state: Path, out: Path, progress: Progress, offline: bool = False
) -> Run:
    # The store's lock is held to the end, so that two runs cannot swap sites at once either.
    with open_store(state, progress.notify) as store:
        harvested = None if offline else harvest(settings, store, progress)

        progress.start("Reading", harvested.repositories if harvested else None)
        readings = list(_read(settings, store, progress))

        progress.start("Linking", None)
        catalogue = link(readings, settings)

        progress.start("Writing the site", None)
        published = publish(catalogue, settings, out)

        digests = digests_of(catalogue)
        changes = Changes.between(store.swap_digests(digests), digests)
    return Run(harvested, catalogue, published, changes)


def _read(settings: Settings, store: Store, progress: Progress) -> Iterator[RepositoryReading]:
    for snapshot in stored_snapshots(settings, store):
        repository_id = snapshot.repository.id
        reading, good = read_snapshot(snapshot, settings.date_order, store.last_good(repository_id))
        store.keep_good(repository_id, good)
        progress.advance(1)
        yield reading
