"""The terms for a DataLad DataService's facts."""

import re
from collections.abc import Callable, Iterator

from harvester.formats.profile_terms import provenance as values
from harvester.formats.profile_terms.term import (
    ADDRESSES,
    REFERENCE,
    REFERENCES,
    TEXT,
    Profile,
    Term,
    structured,
)
from harvester.formats.profiles.addresses import is_absolute
from harvester.formats.profiles.lookups import is_data_service, template_placeholders
from harvester.formats.profiles.reading import report_unexported
from harvester.formats.profiles.roles import agent_role, relation_kind
from harvester.formats.software.credits import Credits
from harvester.model.codes.vocabularies import UNDECLARED_PARAMETER
from harvester.model.entry import Entry
from harvester.model.people import Organisation, Person
from harvester.model.profiles import DataService
from harvester.model.relations import Relation
from harvester.values.fields import Fields
from harvester.values.links import safe_url
from harvester.values.people import parse_orcid, read_person
from harvester.values.text import quoted
from harvester.values.tree import Scalar

_INFLUENCES = structured(values.read_influences, values.influence)
_NAME_OR_EMAIL = re.compile(r"[\s@]")

# fmt: off
_TERMS = (
    Term("data-service-id", "id", "identifier", REFERENCE, "Its id in DataLad.", marks=True),
    Term("endpoint", "endpoint_url", "endpoints", ADDRESSES, "Where requests go.", marks=True),
    Term("endpoint-description", "endpoint_description", "endpoint_descriptions", ADDRESSES,
         "The address of its OpenAPI document or other description."),
    Term("download-template", "download_url_template", "download_template", TEXT,
         "The address of a download, with `{name}` for each parameter.", marks=True),
    Term("endpoint-parameters", "has_parameter", "parameters",
         structured(values.read_characteristics, values.parameter),
         "Each with `name`, and any of `description`, `type`, `range` and `value`."),
    Term("service-properties", "has_property", "properties",
         structured(values.read_characteristics, values.characteristic),
         "Fixed properties, each with `name`, `value` and perhaps `unit`."),
    Term("service-title", "title", "title", TEXT, "A title, where that differs from its name."),
    Term("service-type", "type", "type", REFERENCE, "The address of its kind of service."),
    Term("conforms-to", "conforms_to", "conforms_to", REFERENCES, "Standards that it follows."),
    Term("is-about", "is_about", "about", REFERENCES, "Identifiers of its subjects."),
    Term("same-as", "same_as", "same_as", REFERENCES, "Other addresses of the same service."),
    Term("version-of", "is_version_of", "version_of", REFERENCE, "What it is a version of."),
    Term("contact-point", "contact_point", "contact", REFERENCE,
         "Who to ask: a person, or an identifier."),
    Term("attributed-to", "was_attributed_to", "attributed_to", REFERENCES,
         "Identifiers of those responsible for it."),
    Term("attributions", "qualified_attribution", "attributions",
         structured(values.read_attributions, values.attribution),
         "Each with `agent` and `role`."),
    Term("derivations", "qualified_derivation", "derivations", _INFLUENCES,
         "What it was made from, each with `entity`, `role` and perhaps `had-activity`."),
    Term("qualified-relations", "qualified_relation", "influences", _INFLUENCES,
         "Any other relation, each with `entity` and `role`."),
    Term("described-things", "relation", "things", structured(values.read_things, dict),
         "What those identifiers stand for, each with `id`, `meta_type` and `name`."),
)
# fmt: on


def _finish(entry: Entry, fields: Fields, spelt: Callable[[str], str]) -> None:
    service = entry.data_service or DataService()
    credited = Credits()
    credited.append(entry.people)
    for person in _people(service, fields, spelt):
        credited.add([person])
    entry.people = credited.people
    for thing in service.things:
        thing.pop("email", None)
    entry.relations += _relations(service, fields, spelt)
    for attribute in ("endpoints", "endpoint_descriptions"):
        report_unexported(fields, spelt(attribute), len(getattr(service, attribute)), "DataLad")
    declared = {parameter.name for parameter in service.parameters}
    for name in template_placeholders(service.download_template):
        if name not in declared:
            message = f"The download template has {quoted(name)}, which no parameter describes."
            line = fields.line(spelt("download_template"))
            remedy = f"Describe it under `{spelt('parameters')}`."
            fields.report.add(UNDECLARED_PARAMETER, line, message, remedy)


def _people(service: DataService, fields: Fields, spelt: Callable[[str], str]) -> Iterator[Person]:
    """The agents that have a name. A contact written as a person becomes one of them."""
    things = {str(thing["id"]): thing for thing in service.things}
    contact = service.contact
    if contact not in things and _NAME_OR_EMAIL.search(contact):
        service.contact = ""
        written = Scalar(contact.removeprefix("mailto:"), fields.line(spelt("contact")))
        yield from filter(None, [read_person(written, fields.report, "contact")])
    mentions = [
        *(
            (found.sources[0], tuple(map(agent_role, found.roles)))
            for found in service.attributions
        ),
        *((agent, ("contributor",)) for agent in service.attributed_to),
        (service.contact, ("contact",)),
    ]
    for agent, roles in mentions:
        thing = things.get(agent, {})
        if not thing.get("name"):
            continue
        affiliations = thing.get("affiliation")
        bodies = (
            [things.get(str(a), {}) for a in affiliations] if isinstance(affiliations, list) else []
        )
        yield Person(
            str(thing["name"]),
            tuple(dict.fromkeys("contributor" if is_absolute(role) else role for role in roles)),
            orcid=parse_orcid(agent),
            email=str(thing.get("email", "")),
            identifier="" if parse_orcid(agent) else agent,
            affiliations=tuple(Organisation(str(b["name"])) for b in bodies if "name" in b),
            is_organisation=thing.get("meta_type") == "dldist:Organization",
            origin=fields.report.origin(fields.line(spelt("things"))),
        )


def _relations(
    service: DataService, fields: Fields, spelt: Callable[[str], str]
) -> Iterator[Relation]:
    names = {str(t["id"]): str(t.get("name") or t.get("title") or "") for t in service.things}
    kinds = [
        *(
            ("influences", found, [*map(relation_kind, found.roles)])
            for found in service.influences
        ),
        *(("derivations", found, ["derived-from"]) for found in service.derivations),
    ]
    for attribute, found, some in kinds:
        term = "qualified_relation" if attribute == "influences" else "qualified_derivation"
        origin = fields.report.origin(fields.line(spelt(attribute)))
        for source in found.sources:
            url = safe_url(source) if is_absolute(source) else ""
            label = names.get(source, "") if url else source
            for kind in dict.fromkeys(kind or "related" for kind in some):
                yield Relation(kind, label, url, term=term, outside_expected=True, origin=origin)


DATA_SERVICE = Profile(
    "data_service", DataService, _TERMS, is_data_service, "a data service", _finish
)
