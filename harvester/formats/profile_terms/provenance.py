"""A data service's values that have parts: parameters, influences and the things they name."""

from dataclasses import asdict
from dataclasses import fields as dataclass_fields

from harvester.formats.profile_terms.general import read_identifiers
from harvester.formats.profiles.reading import parts, references, report_incomplete, skip
from harvester.formats.profiles.roles import AGENT_ROLES, RELATION_ROLES
from harvester.formats.profiles.writing import Record, filled
from harvester.model.codes import vocabularies as codes
from harvester.model.profiles import Characteristic, Influence
from harvester.values import shapes
from harvester.values.fields import Fields
from harvester.values.report import Report
from harvester.values.text import quoted
from harvester.values.tree import Mapping, Node

_CLASS_PARTS = dict.fromkeys(("schema_type", "@type"), "meta_type")
_ROLE_PARTS = _CLASS_PARTS | {"role": "had_role", "roles": "had_role"}
_CLASSES = {
    name: f"{prefix}:{name}"
    for prefix, names in {
        "dlthing": "Thing",
        "dlprov": "Activity Agent Entity",
        "dldist": "Distribution Resource LicenseDocument DataService Person Organization",
        "dlsdd": "Grant Publication",
    }.items()
    for name in names.split()
}


def read_characteristics(node: Node | None, report: Report) -> list[Characteristic]:
    found = []
    for fields in parts(node, report, "name", _CLASS_PARTS):
        skip(fields, "meta_type")
        found.append(
            Characteristic(*(fields.text(f.name) for f in dataclass_fields(Characteristic)))
        )
    return [one for one in found if one != Characteristic()]


def parameter(found: Characteristic) -> Record:
    return filled(asdict(found) | {"unit": ""})


def characteristic(found: Characteristic) -> Record:
    meta_type = "dlthing:QuantitativeProperty" if found.unit else ""
    return filled(asdict(found) | {"meta_type": meta_type})


def read_attributions(node: Node | None, report: Report) -> list[Influence]:
    """An attribution has one agent, so several make several."""
    return [
        Influence((agent,), found.roles, influencer=found.influencer)
        for found in _read_influences(node, report, "agent", AGENT_ROLES)
        for agent in found.sources
    ]


def read_influences(node: Node | None, report: Report) -> list[Influence]:
    return _read_influences(node, report, "entity", RELATION_ROLES)


def _read_influences(
    node: Node | None, report: Report, source: str, known_roles: dict[str, str]
) -> list[Influence]:
    found = []
    for fields in parts(node, report, source, _ROLE_PARTS):
        skip(fields, "meta_type")
        sources, roles = _identifiers(fields, source), _identifiers(fields, "had_role")
        activity, influencer = fields.text("had_activity"), fields.text("influencer")
        if sources and roles:
            roles = tuple(known_roles.get(role, role) for role in roles)
            found.append(Influence(sources, roles, activity, influencer))
        else:
            report_incomplete(fields, "A qualified relation", "`had_role`" if sources else source)
    return found


def _identifiers(fields: Fields, term: str) -> tuple[str, ...]:
    return tuple(scalar.text for scalar in references(fields.node(term), fields.report))


def attribution(found: Influence) -> Record:
    return filled(
        {"agent": found.sources[0], "had_role": list(found.roles), "influencer": found.influencer}
    )


def influence(found: Influence) -> Record:
    return filled(
        {
            "entity": list(found.sources),
            "had_role": list(found.roles),
            "had_activity": found.activity,
            "influencer": found.influencer,
        }
    )


def read_things(node: Node | None, report: Report) -> list[Record]:
    """The slots that every class has. A thing's other slots are not about the service."""
    things = {}
    for item in shapes.as_items(node, report):
        if not isinstance(item, Mapping):
            things[shapes.flatten(item)] = {"id": shapes.flatten(item)}
            continue
        fields = Fields(item, report, _CLASS_PARTS | {"pid": "id"})
        thing = _thing(fields)
        if "id" not in thing:
            report_incomplete(fields, "A related thing", "`id`")
            continue
        things[thing["id"]] = thing
        if left := ", ".join(key.text for key, _ in fields.unused()):
            message = f"Of {quoted(thing['id'])}, these are not exported here: {quoted(left)}."
            remedy = "To keep them, describe it in a file of its own."
            report.add(codes.UNEXPORTED_VALUE, item.line, message, remedy)
    return list(things.values())


def _thing(fields: Fields) -> Record:
    report = fields.report
    class_name = fields.text("meta_type").rpartition("/")[2].rpartition(":")[2]
    thing: Record = {"id": fields.text("id"), "meta_type": _CLASSES.get(class_name, "")}
    texts = ["name", "title", "description", "type"]
    lists = ["conforms_to", "is_about", "same_as"]
    if class_name in ("Person", "Organization"):
        texts.append("address")
    if class_name == "Person":
        texts.append("email")
        lists.append("affiliation")
    thing |= {slot: fields.text(slot) for slot in texts}
    thing |= {slot: list(_identifiers(fields, slot)) for slot in lists}
    thing["identifier"] = [
        filled({"notation": found.value, "schema_agency": found.description})
        for found in read_identifiers(fields.node("identifier"), report)
    ]
    properties = read_characteristics(fields.node("has_property"), report)
    return filled(thing | {"has_property": [*map(characteristic, properties)]})
