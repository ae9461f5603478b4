"""Every page that a visitor sees."""

from harvester.publish.pages.renderer import PageRenderer

__all__ = ["PageRenderer"]
