"""The page's section for an EOSC Interoperability Guideline."""

from harvester.formats.profile_display.parts import Section, Value, person_value, rows, words
from harvester.formats.profiles import guideline_words, lookups
from harvester.formats.profiles.addresses import as_uri, web_address
from harvester.model.entry import Entry
from harvester.model.profiles import Guideline, ResourceType, Right


def guideline_section(entry: Entry) -> Section:
    guideline = entry.guideline or Guideline()
    found = rows(
        {
            "Identifier": [_identifier(*lookups.guideline_identifier(entry))],
            "Year": [Value(lookups.publication_year(entry))],
            "Resource type": map(_resource_type, lookups.resource_types(entry)),
            "Guideline type": words(guideline_words.GUIDELINE_TYPES, [guideline.type]),
            "Status": words(guideline_words.STATUSES, [guideline.status]),
            "Domain": words(guideline_words.DOMAINS, [guideline.domain]),
            "Creators": [
                person_value(person, "; ".join(body.name for body in person.affiliations))
                for person in lookups.creators(entry)
            ],
            "Rights": map(_right, guideline.rights or lookups.licence_rights(entry)),
            "Related standards": [
                Value(standard.name or standard.url, standard.url)
                for standard in guideline.standards
            ],
            "Integration options": map(Value, guideline.integration_options),
        }
    )
    return Section("guideline", "Interoperability guideline", found)


def _identifier(identifier: str, kind: str) -> Value:
    url = as_uri(f"https://doi.org/{identifier}") if kind == "doi" else web_address(identifier)
    return Value(identifier, url, note=guideline_words.IDENTIFIER_TYPES.label(kind))


def _resource_type(kind: ResourceType) -> Value:
    general = guideline_words.GENERAL_TYPES.label(kind.general)
    return Value(kind.description, note=general if general != kind.description else "")


def _right(right: Right) -> Value:
    title = right.title or right.identifier or right.url
    return Value(title, right.url, note=right.identifier if right.identifier != title else "")
