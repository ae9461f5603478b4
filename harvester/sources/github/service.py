"""The parts of the GitHub client, put together from the environment."""

import os

from harvester.sources.failures import Patience
from harvester.sources.github.fetching import Fetcher
from harvester.sources.github.graphql import GraphQL
from harvester.sources.github.host import credentials_from, host_from
from harvester.sources.github.listing import Lister
from harvester.sources.github.rest import Rest
from harvester.sources.github.transport import Transport
from harvester.sources.progress import Progress, Usage
from harvester.sources.records import Shelf
from harvester.sources.wanted import Wanted


class GitHub:
    def __init__(
        self,
        shelf: Shelf,
        wanted: Wanted,
        timeout: float,
        patience: Patience,
        usage: Usage,
        progress: Progress,
    ) -> None:
        credentials = credentials_from(os.environ)
        self.host = host_from(os.environ)
        transport = Transport(self.host, credentials, timeout, patience, usage)
        graphql, rest = GraphQL(transport), Rest(transport)
        self.lister = Lister(transport, graphql, rest, progress)
        self.fetcher = Fetcher(graphql, rest, shelf, wanted)
        if credentials is None:
            progress.notify(
                "There is no GITHUB_TOKEN, so files come by git and releases are not seen. "
                "Any token makes the harvest faster."
            )
