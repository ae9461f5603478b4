"""Reeco's types and their hierarchy."""

from dataclasses import dataclass
from functools import cache


@dataclass(frozen=True, slots=True)
class EntryType:
    name: str
    parent: str
    label: str
    plural: str


def _type(name: str, parent: str, label: str = "", plural: str = "") -> EntryType:
    label = label or name
    return EntryType(name, parent, label, plural or f"{label}s")


TYPES: dict[str, EntryType] = {
    entry_type.name: entry_type
    for entry_type in (
        _type("Container", ""),
        _type("Project", "Container"),
        _type("WorkingGroup", "Container", "Working group"),
        _type("WorkPackage", "Container", "Work package"),
        _type("Task", "Container"),
        _type("UseCase", "Container", "Use case"),
        _type("Pilot", "Container"),
        _type("Component", ""),
        _type("Data", "Component", plural="Data"),
        _type("Dataset", "Data"),
        _type("Corpus", "Data", plural="Corpora"),
        _type("Lexicon", "Data"),
        _type("Schema", "Data"),
        _type("Repository", "Data", plural="Repositories"),
        _type("Registry", "Data", plural="Registries"),
        _type("Ontology", "Data", plural="Ontologies"),
        _type("KnowledgeGraph", "Data", "Knowledge graph"),
        _type("Software", "Component", plural="Software"),
        _type("Workflow", "Software"),
        _type("API", "Software"),
        _type("SoftwareLibrary", "Software", "Software library", "Software libraries"),
        _type("DockerImageContainer", "Software", "Docker image"),
        _type("Notebook", "Software"),
        _type("Script", "Software"),
        _type("UserInterface", "Software", "User interface"),
        _type("Application", "Software"),
        _type("WebApplication", "Application", "Web application"),
        _type("MobileApp", "Application", "Mobile app"),
        _type("CLITool", "Application", "Command-line tool"),
        _type("RunningInstance", "Component", "Running instance"),
        _type("Service", "RunningInstance"),
        _type("WebSite", "RunningInstance", "Web site"),
        _type("EcosystemWebsite", "WebSite", "Ecosystem web site"),
        _type("WebService", "RunningInstance", "Web service"),
        _type("SPARQLEndpoint", "WebService", "SPARQL endpoint"),
        _type("DataService", "WebService", "Data service"),
        _type("Report", "Component"),
        _type("RequirementsCollection", "Report", "Requirements collection"),
        _type("Story", "RequirementsCollection", plural="Stories"),
        _type("Persona", "RequirementsCollection"),
        _type("Survey", "Report"),
        _type("InPresenceSurvey", "Survey", "In-presence survey"),
        _type("FocusGroup", "Survey", "Focus group"),
        _type("Documentation", "Report", plural="Documentation"),
        _type("Tutorial", "Documentation"),
        _type("Guideline", "Documentation"),
        _type("Deliverable", "Report"),
        _type("EvaluationReport", "Report", "Evaluation report"),
        _type("Publication", "Component"),
    )
}


def describe_type(name: str, kind: str = "component") -> EntryType:
    """The named type. An unknown one keeps its label and hangs from the root of its kind."""
    root = kind.capitalize()
    return TYPES.get(name or root) or EntryType(name, root, name, name)


@cache
def lineage(name: str, kind: str = "component") -> tuple[str, ...]:
    """The type and its ancestors, nearest first."""
    entry_type = describe_type(name, kind)
    ancestors = lineage(entry_type.parent, kind) if entry_type.parent else ()
    return (entry_type.name, *ancestors)
