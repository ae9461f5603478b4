"""The curator's settings, as the writers of formats need them."""

from harvester.config.settings import Settings
from harvester.formats.contract import ExportContext
from harvester.model.catalogue import Catalogue
from harvester.model.people import Organisation


def export_context(catalogue: Catalogue, settings: Settings) -> ExportContext:
    given = settings.publisher
    publisher = Organisation(given.name, given.url or "", given.identifier or "") if given else None
    return ExportContext(
        catalogue,
        settings.site_url,
        settings.title,
        settings.description,
        publisher,
        settings.rdf.namespace or "",
        settings.eosc.provider_id,
        settings.eosc.catalogue_id,
    )
