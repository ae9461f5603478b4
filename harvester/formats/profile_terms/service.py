"""The terms for an SKG-IF Service's facts."""

from collections.abc import Callable

from harvester.formats.profile_terms import service_values as values
from harvester.formats.profile_terms.term import REFERENCE, Profile, Shape, Term, structured, words
from harvester.formats.profiles import service_words as lists
from harvester.formats.profiles.lookups import PRODUCT_KINDS, is_service
from harvester.formats.profiles.reading import Unlisted, report_unexported
from harvester.model.entry import Entry
from harvester.model.profiles import Service
from harvester.model.relations import Relation
from harvester.values.fields import Fields

_BY_LANGUAGE = Shape(values.read_by_language, dict, {"type": "object"})
_BODIES = structured(values.read_bodies, values.write_body)
_A_TERM = Unlisted.KEPT_IF_A_TERM

# fmt: off
_TERMS = (
    Term("service-id", "local_identifier", "identifier", REFERENCE,
         "Its identifier in a scientific knowledge graph.", marks=True),
    Term("invocation-type", "srv_invocation_type", "invocation_types",
         words(lists.INVOCATION_TYPES, _A_TERM),
         "How it is used, such as `webApplication` or `restfulWebservice`.", marks=True),
    Term("names-by-language", "name", "names", _BY_LANGUAGE,
         "Its names, under language codes such as `en`."),
    Term("descriptions-by-language", "descriptions", "descriptions", _BY_LANGUAGE,
         "Its descriptions, under language codes."),
    Term("life-cycle", "srv_life_cycle_status", "life_cycle", words(lists.LIFE_CYCLE, _A_TERM),
         "Its stage, such as `beta` or `production`, or a level such as `TRL6`."),
    Term("audience", "srv_audience_byrole", "audiences", words(lists.AUDIENCES, _A_TERM),
         "Who it is for: `public`, `student`, `researcher` or `dataEngineer`."),
    Term("jurisdiction", "srv_audience_by_jurisdiction", "jurisdictions",
         words(lists.JURISDICTIONS, Unlisted.KEPT),
         "`Global`, `Regional`, `National` or `Institution`."),
    Term("disciplines", "disciplines", "disciplines", words(lists.DISCIPLINES, _A_TERM),
         "Library of Congress classes, such as `PA3000-PA3049`, or `all`."),
    Term("supported-languages", "srv_supported_language", "languages",
         words(lists.LANGUAGES, _A_TERM), "The human languages that it can process."),
    Term("available-in", "srv_availability_geographic", "availability",
         words(lists.AVAILABILITY, _A_TERM), "Countries, `Europe` or `worldwide`."),
    Term("topics", "topics", "topics", structured(values.read_topics, values.write_topic),
         "What it is about: a label, an address, or both."),
    Term("hosted-by", "srv_has_hosting_organisation", "hosts", _BODIES,
         "Who runs it: a name, an address such as a ROR id, or both.", marks=True),
    Term("legal-entity", "srv_has_hosting_legal_entity", "legal_entities", _BODIES,
         "The organisation that is legally responsible for it."),
    Term("research-infrastructure", "srv_has_research_infrastructure", "infrastructures", _BODIES,
         "The research infrastructures that it belongs to."),
    Term("relevant-organisations", "relevant_organisations", "organisations", _BODIES,
         "Any other organisations."),
    Term("service-venue", "srv_venues", "venues", _BODIES, "The portal that lists it."),
    Term("deployment-of", "srv_deployment_of", "deployment_of",
         structured(values.read_deployments, values.write_deployment),
         "The software that it runs: an entry's id, or an address.", marks=True),
    Term("related-products", "related_products", "products",
         Shape(values.read_products, values.write_products, {"type": "object"}),
         f"Research products, under {', '.join(f'`{term}`' for term in PRODUCT_KINDS)}."),
)
# fmt: on


def _finish(entry: Entry, fields: Fields, spelt: Callable[[str], str]) -> None:
    service = entry.service or Service()
    entry.relations += [
        Relation(
            PRODUCT_KINDS.get(product.term, "reuses"),
            product.label,
            product.url,
            term=product.term,
            # A graph's own identifiers, such as `product_7`, often name no entry.
            outside_expected=fields.report.format == "skg-if",
            origin=product.origin,
        )
        for product in (*service.deployment_of, *service.products)
    ]
    for attribute in ("life_cycle", "legal_entities", "venues"):
        report_unexported(fields, spelt(attribute), len(getattr(service, attribute)), "SKG-IF")


SERVICE = Profile("service", Service, _TERMS, is_service, "a running service", _finish)
