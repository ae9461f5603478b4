"""The page's section, and the facets, for what EVERSE says of software."""

from harvester.formats.profile_display.parts import Section, Value, rows, words
from harvester.formats.profiles.quality_words import (
    CATEGORIES,
    CLUSTERS,
    DIMENSIONS,
    INDICATORS,
    WAYS_OF_USE,
)
from harvester.model.entry import Entry
from harvester.model.profiles import Quality

FACETS = {
    "category": "Category",
    "how-to-use": "How to use",
    "quality-dimension": "Quality dimension",
    "quality-indicator": "Quality indicator",
}


def quality_section(quality: Quality) -> Section:
    found = rows(
        {
            "Category": words(CATEGORIES, quality.categories, "category"),
            "How to use": words(WAYS_OF_USE, quality.how_to_use, "how-to-use"),
            "Quality dimensions": words(DIMENSIONS, quality.dimensions, "quality-dimension"),
            "Indicators it measures": words(INDICATORS, quality.measures, "quality-indicator"),
            "Indicators it improves": words(INDICATORS, quality.improves, "quality-indicator"),
            "Indicators it addresses": words(INDICATORS, quality.addresses, "quality-indicator"),
            "Applies to": map(Value, quality.applies_to_languages),
            "Used by": words(CLUSTERS, quality.communities),
        }
    )
    return Section("quality", "Software quality", found)


def facets(entry: Entry) -> dict[str, list[str]]:
    """The entry's values for each of `FACETS` that it has any for."""
    found: dict[str, dict[str, None]] = {}
    for row in quality_section(entry.quality).rows if entry.quality else ():
        for value in row.values:
            if value.facet:
                found.setdefault(value.facet, {})[value.text] = None
    return {facet: list(values) for facet, values in found.items()}
