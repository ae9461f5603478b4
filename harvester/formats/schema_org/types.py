"""The schema.org types for each of Reeco's."""

from harvester.model.entry import Entry
from harvester.model.types import lineage

# Each row holds a kind of CreativeWork, so that licences, parts and people apply to every entry.
SCHEMA_TYPES: dict[str, tuple[str, ...]] = {
    "Container": ("Collection",),
    "Project": ("ResearchProject", "Collection"),
    "WorkPackage": ("Project", "Collection"),
    "Task": ("Project", "Collection"),
    "Pilot": ("Project", "Collection"),
    "WorkingGroup": ("Organization", "Collection"),
    "Component": ("CreativeWork",),
    "Data": ("Dataset",),
    "Ontology": ("Dataset", "DefinedTermSet"),
    "Lexicon": ("Dataset", "DefinedTermSet"),
    "Schema": ("DefinedTermSet",),
    "Repository": ("DataCatalog",),
    "Registry": ("DataCatalog",),
    "Software": ("SoftwareSourceCode",),
    "API": ("WebAPI", "SoftwareSourceCode"),
    "Application": ("SoftwareApplication", "SoftwareSourceCode"),
    "WebApplication": ("WebApplication", "SoftwareSourceCode"),
    "MobileApp": ("MobileApplication", "SoftwareSourceCode"),
    "RunningInstance": ("Service", "CreativeWork"),
    "WebSite": ("WebSite",),
    "WebService": ("WebAPI", "CreativeWork"),
    "Report": ("Report",),
    "Story": ("CreativeWork",),
    "Persona": ("CreativeWork",),
    "Documentation": ("TechArticle",),
    "Tutorial": ("TechArticle", "LearningResource"),
    "Publication": ("ScholarlyArticle",),
}


def schema_types(entry: Entry) -> tuple[str, ...]:
    return next(SCHEMA_TYPES[n] for n in lineage(entry.type, entry.kind) if n in SCHEMA_TYPES)
