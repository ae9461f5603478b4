"""What an entry's page shows of the four profiles, as plain data that holds no markup."""

from harvester.formats.profile_display.data_service import data_service_section
from harvester.formats.profile_display.guideline import guideline_section
from harvester.formats.profile_display.parts import Row, Section, Table, Value
from harvester.formats.profile_display.quality import FACETS, facets, quality_section
from harvester.formats.profile_display.service import service_section
from harvester.formats.profiles import lookups
from harvester.model.catalogue import Catalogue
from harvester.model.entry import Entry

__all__ = ["FACETS", "Row", "Section", "Table", "Value", "facets", "sections"]


def sections(entry: Entry, catalogue: Catalogue) -> list[Section]:
    """One section for each profile that has something to say about the entry."""
    found = (
        service_section(entry, entry.service, catalogue) if entry.service else None,
        data_service_section(entry, catalogue) if lookups.is_data_service(entry) else None,
        quality_section(entry.quality) if entry.quality else None,
        guideline_section(entry) if lookups.is_guideline(entry) else None,
    )
    return [section for section in found if section and (section.rows or section.tables)]
