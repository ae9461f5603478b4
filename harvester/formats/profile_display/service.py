"""The page's section for an SKG-IF Service."""

from harvester.formats.profile_display.parts import Section, Value, entry_value, rows, words
from harvester.formats.profiles import lookups, service_words
from harvester.formats.profiles.addresses import web_address
from harvester.model.catalogue import Catalogue
from harvester.model.entry import Entry
from harvester.model.profiles import NO_LANGUAGE, Body, Product, Service, Topic

_PRODUCT_LABELS = {
    "is_documented_by": "Documented by",
    "is_supplemented_by": "Supplemented by",
    "cites": "Cites",
    "is_cited_by": "Cited by",
    "is_new_version_of": "New version of",
    "is_part_of": "Part of",
}


def service_section(entry: Entry, service: Service, catalogue: Catalogue) -> Section:
    def products(some: list[Product]) -> list[Value]:
        return [
            entry_value(target) if target else Value(product.label or product.url, product.url)
            for product, target in lookups.product_targets(entry, some, catalogue)
        ]

    free = {True: "Free of charge", False: "Not free of charge", None: ""}[entry.free_to_use]
    found = rows(
        {
            "Deployment of": products(service.deployment_of),
            "Used as": words(service_words.INVOCATION_TYPES, lookups.invocation_types(entry)),
            "Life cycle": words(service_words.LIFE_CYCLE, service.life_cycle),
            "Access": [Value(free)],
            "Audience": words(service_words.AUDIENCES, service.audiences),
            "Jurisdiction": words(service_words.JURISDICTIONS, service.jurisdictions),
            "Disciplines": map(_discipline, service.disciplines),
            "Topics": map(_topic, service.topics),
            "Languages supported": words(service_words.LANGUAGES, service.languages),
            "Available in": words(service_words.AVAILABILITY, service.availability),
            "Hosted by": map(_body, service.hosts),
            "Legally responsible": map(_body, service.legal_entities),
            "Research infrastructure": map(_body, service.infrastructures),
            "Organisations": _organisations(service),
            "Listed in": map(_body, service.venues),
            **{
                label: products([product for product in service.products if product.term == term])
                for term, label in _PRODUCT_LABELS.items()
            },
            "Names": _by_language(service.names, entry.name, long=False),
            "Descriptions": _by_language(service.descriptions, entry.description, long=True),
        }
    )
    return Section("service", "Service", found)


def _by_language(texts: dict[str, list[str]], shown: str, *, long: bool) -> list[Value]:
    """Every text with its language, unless the page's own is the only one."""
    values = [
        Value(text, language="" if tag == NO_LANGUAGE else tag, note=_language(tag), long=long)
        for tag, some in texts.items()
        for text in some
    ]
    return [] if all(value.text == shown for value in values) else values


def _language(tag: str) -> str:
    if tag == NO_LANGUAGE:
        return ""
    name = service_words.language(tag)[2]
    return f"{name}, {tag}" if name and "-" in tag else name or tag


def _discipline(code: str) -> Value:
    classes = service_words.DISCIPLINES
    if code == "all" or not classes.find(code):
        return Value(classes.label(code), web_address(code))
    main_class = classes.labels.get(code[0], "")
    return Value(code, service_words.LCC_ADDRESS + code, note=main_class)


def _topic(topic: Topic) -> Value:
    labels = dict(topic.labels)
    label = labels.get("en") or next(iter(labels.values()), topic.identifier)
    return Value(label, web_address(topic.identifier))


def _body(body: Body) -> Value:
    name = body.name or body.short_name or body.identifier
    remarks = (body.short_name if body.short_name != name else "", body.country)
    url = body.website or web_address(body.identifier)
    return Value(name, url, note=", ".join(filter(None, remarks)))


def _organisations(service: Service) -> list[Value]:
    """A bare identifier is given the name that it has elsewhere in the record."""
    bodies = (*service.hosts, *service.legal_entities, *service.infrastructures)
    named = {body.identifier: body for body in bodies if body.name}
    return [
        _body(body if body.name else named.get(body.identifier, body))
        for body in service.organisations
    ]
