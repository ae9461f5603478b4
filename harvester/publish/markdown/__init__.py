"""Harvested Markdown, as GitHub would show it."""

from harvester.publish.markdown.headings import Heading
from harvester.publish.markdown.rendering import RenderedText, TextRenderer

__all__ = ["Heading", "RenderedText", "TextRenderer"]
