"""Failures that end a run. A fault in one file or repository is a `Problem` instead."""


class HarvesterError(Exception):
    """An expected failure, whose text gives the cause and the remedy."""

    exit_code = 2


class UsageError(HarvesterError):
    """The command line, the configuration or the credentials are wrong."""


class SourceUnavailableError(HarvesterError):
    """A source could not be harvested, and the store has no full copy of it."""

    exit_code = 3
