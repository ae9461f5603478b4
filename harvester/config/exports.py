"""Catalogue-wide facts that addresses and exports need."""

from pydantic import Field

from harvester.config.base import Section, WebAddress

PREVIEW_URL = "http://localhost:8000/"


class Publisher(Section):
    name: str = Field(description="The name of the body that publishes the catalogue.")
    url: WebAddress | None = Field(None, description="Its home page.")
    identifier: WebAddress | None = Field(None, description="Its ROR address or the like.")


class Rdf(Section):
    namespace: WebAddress | None = Field(
        None, description="Put before each id to make a persistent `@id`."
    )


class Eosc(Section):
    provider_id: str = Field("", description="The publisher's EOSC provider id.")
    catalogue_id: str = Field("", description="The EOSC catalogue that guidelines belong to.")


class ExportSettings(Section):
    base_url: WebAddress | None = Field(None, description="Where the site is published.")
    publisher: Publisher | None = Field(None, description="Who publishes the catalogue.")
    rdf: Rdf = Field(Rdf(), description="Identifiers in linked data.")
    eosc: Eosc = Field(Eosc(), description="Facts that EOSC guideline records need.")

    @property
    def site_url(self) -> str:
        """The base address with a closing slash; the preview's where none is set."""
        return (self.base_url or PREVIEW_URL).rstrip("/") + "/"
