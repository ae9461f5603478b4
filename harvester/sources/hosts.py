"""The clients of one run. Each is imported on use, so that folders need no HTTP library."""

from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING

from harvester.config.sources import HarvestSettings
from harvester.sources.failures import Patience
from harvester.sources.progress import Progress, Usage
from harvester.sources.records import Shelf
from harvester.sources.wanted import Wanted

if TYPE_CHECKING:
    from harvester.sources.git.service import Git
    from harvester.sources.github.service import GitHub


class Hosts:
    def __init__(
        self,
        settings: HarvestSettings,
        shelf: Shelf,
        progress: Progress,
        sleep: Callable[[float], None],
    ) -> None:
        self.shelf = shelf
        self.progress = progress
        self.wanted = Wanted(settings.files)
        self.usage = Usage()
        self._timeout = settings.request_timeout
        self._patience = Patience(settings.wait_limit, self.usage, progress, sleep)

    @cached_property
    def github(self) -> "GitHub":
        from harvester.sources.github.service import GitHub

        return GitHub(
            self.shelf, self.wanted, self._timeout, self._patience, self.usage, self.progress
        )

    @cached_property
    def git(self) -> "Git":
        from harvester.sources.git.service import Git

        return Git(self.shelf, self.wanted, self._timeout, self._patience, self.usage)
