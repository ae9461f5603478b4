"""A CodeMeta file's links, and what its code is built into."""

from dataclasses import replace

from harvester.formats.codemeta import terms
from harvester.formats.codemeta.graph import listed, member, types_of
from harvester.model.entry import Entry
from harvester.model.facts import Extra, Link, LinkRole
from harvester.values import shapes
from harvester.values.fields import Fields
from harvester.values.identifiers import parse_doi
from harvester.values.links import read_links, safe_url
from harvester.values.tree import Node, Scalar, Sequence

_RUNNING = frozenset({"WebApplication", "WebAPI", "WebSite"})


def read_all_links(fields: Fields, entry: Entry) -> None:
    report = fields.report
    links = []
    for term, role in terms.LINK_TERMS.items():
        links += read_links(fields.node(term), report, role)
    for link in _links_or_prose(fields, entry, "buildInstructions", LinkRole.DOCUMENTATION):
        links.append(replace(link, label=link.label or terms.BUILD_LABEL))
    links += _links_or_prose(fields, entry, "releaseNotes", LinkRole.CHANGELOG)
    for source in listed(member(fields.mapping, "hasSourceCode")):
        address = source if isinstance(source, Scalar) else member(source, "codeRepository", "url")
        links += read_links(address, report, LinkRole.SOURCE)
    for product in products(fields):
        if not _RUNNING.isdisjoint(types_of(product)):
            label = shapes.flatten(member(product, "name"))
            running = read_links(member(product, "url"), report, LinkRole.RUNNING_INSTANCE)
            links += [replace(link, label=label) for link in running]
    # A DOI under `sameAs` is an identifier, and is read as one.
    links = [k for k in links if not (k.role is LinkRole.SAME_AS and parse_doi(k.url))]
    entry.links = list(dict.fromkeys(links))


def products(fields: Fields) -> list[Node]:
    """Looked at without being used, since their details are kept as written."""
    found = (member(fields.mapping, term) for term in ("isSourceCodeOf", "targetProduct"))
    return [product for node in found for product in listed(node)]


def _links_or_prose(fields: Fields, entry: Entry, term: str, role: LinkRole) -> list[Link]:
    addresses, texts = [], []
    for item in fields.items(term):
        if isinstance(item, Scalar) and not _is_address(item.text.strip()):
            texts.append(item.text.strip())
        else:
            addresses.append(item)
    if texts:
        origin = fields.report.origin(fields.line(term))
        entry.extras.append(Extra(term, "\n\n".join(texts), origin))
    return read_links(Sequence(addresses, fields.line(term)), fields.report, role)


def _is_address(text: str) -> bool:
    is_file = text.startswith("./") or text.lower().endswith((".md", ".rst", ".txt"))
    return len(text.split()) == 1 and (is_file or bool(safe_url(text)))
