"""Settings that make the site the curator's own."""

from pydantic import Field

from harvester.config.base import Section


class AppearanceSettings(Section):
    title: str = Field("Ecosystem catalogue", description="The catalogue's name.")
    description: str = Field("", description="What the ecosystem is, in a sentence or two.")
