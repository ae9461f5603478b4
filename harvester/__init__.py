"""Ecosystem Harvester: from repositories' metadata files to a linked, static catalogue."""

__version__ = "0.1.0"
