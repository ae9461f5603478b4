"""Reeco's terms: one table for the reader, the writer, the editors' schema and the manual."""

from dataclasses import dataclass
from typing import Literal

from harvester.model.facts import LinkRole

Shape = Literal["text", "texts", "date", "flag", "people", "funders", "references", "groups"]


@dataclass(frozen=True, slots=True)
class Term:
    name: str
    shape: Shape
    description: str
    aliases: tuple[str, ...] = ()


# fmt: off
ENTRY_TERMS = (
    Term("component-id", "text", "The component's id: a short name with no spaces, or a URI."),
    Term("container-id", "text", "The container's id, in place of `component-id`."),
    Term("type", "text", "One of the types."),
    Term("name", "text", "What it is called."),
    Term("description", "text", "What it is and what it is for, in a sentence or two."),
    Term("keywords", "texts", "Words to find it by.", ("keyword", "tags")),
    Term("work-package", "references", "The work packages it is in.", ("work-packages", "wp")),
    Term("pilot", "references", "The pilots it is in.", ("pilots",)),
    Term("project", "references", "The projects it is in.", ("projects",)),
    Term("part-of", "references", "Any other container it is in.", ("is-part-of",)),
    Term("has-part", "references", "The entries inside it.", ("has-parts",)),
    Term("release-number", "text", "Its version.", ("version",)),
    Term("release-date", "date", "When that version came out.", ("date-released", "released")),
    Term("development-status", "text", "Such as `active`, `wip` or `inactive`."),
    Term("doi", "text", "Its own DOI. A paper's belongs in `bibliography`."),
    Term("licence", "texts", "SPDX identifiers, Reeco's codes or links.",
         ("license", "licences", "licenses")),
    Term("copyright", "text", "The copyright notice."),
    Term("programming-languages", "texts", "What it is written in.", ("programming-language",)),
    Term("resource", "texts", "The file, folder or address of the thing itself.", ("resources",)),
    Term("website", "texts", "Its home page.", ("homepage", "link", "url")),
    Term("source-code", "texts", "Its repository, if that is not this one.", ("code-repository",)),
    Term("release-link", "texts", "Where to get the release.", ("release-url", "download")),
    Term("changelog", "texts", "Its list of changes."),
    Term("issue-tracker", "texts", "Where to report a fault."),
    Term("demo", "texts", "A demonstration."),
    Term("running-instance", "texts", "Where it runs.", ("running-instances",)),
    Term("image", "texts", "A picture of it.", ("images",)),
    Term("logo", "texts", "Its logo."),
    Term("links", "texts", "Any other links."),
    Term("authors", "people", "Who should be cited for it.", ("author",)),
    Term("contributors", "people", "Who worked on it.", ("contributor",)),
    Term("maintainers", "people", "Who looks after it.", ("maintainer",)),
    Term("credits", "texts", "Acknowledgements.", ("credit",)),
    Term("funder", "funders", "Who paid: each with `name`, `url` and `grant-agreement`.",
         ("funders", "funding")),
    Term("related-components", "groups", "Related entries and outside things, by relation.",
         ("related-component", "related")),
    Term("bibliography", "groups", "Works about it, by kind.", ("references",)),
    Term("ro-crate", "flag", "`true` to have an RO-Crate made of this container."),
)

RELATION_TERMS = (
    Term("informed-by", "references", "What shaped it, such as requirements."),
    Term("use-case", "references", "Use cases that shaped it.", ("use-cases",)),
    Term("story", "references", "User stories that shaped it.", ("stories",)),
    Term("persona", "references", "Personas that shaped it.", ("personas",)),
    Term("documentation", "references", "Where it is documented.", ("docs",)),
    Term("evaluated-in", "references", "Studies or code that show that it works."),
    Term("extends", "references", "What it builds on.", ("extends-software", "extends-data")),
    Term("reuses", "references", "What it uses as it is.", ("reuses-software", "reuses-data")),
    Term("reused-in", "references", "What uses it.", ("reused-by",)),
    Term("serves", "references", "The data that it serves.", ("serves-data", "serves-software")),
    Term("produces", "references", "What it makes.", ("produces-data", "produces-software")),
    Term("generated-by", "references", "What made it."),
    Term("derived-from", "references", "What it was made from."),
)

WORK_TERMS = (
    Term("main-publication", "texts", "The peer-reviewed paper to cite.", ("scientific-work",)),
    Term("publication", "texts", "Other peer-reviewed papers.", ("publications",)),
    Term("main-report", "texts", "The main report."),
    Term("report", "texts", "Other reports.", ("reports", "technical-report")),
    Term("deliverable-document", "texts", "Project deliverables.", ("deliverable",)),
    Term("published-in", "texts", "A portal or other venue that carries it."),
)
# fmt: on

TERMS = ENTRY_TERMS + RELATION_TERMS + WORK_TERMS
ALIASES = {alias: term.name for term in TERMS for alias in term.aliases}

MEMBERSHIP_TERMS = {
    "work-package": "part-of",
    "pilot": "part-of",
    "project": "part-of",
    "part-of": "part-of",
    "has-part": "has-part",
}
PEOPLE_TERMS = {"authors": "author", "contributors": "contributor", "maintainers": "maintainer"}
LINK_TERMS = {
    "resource": LinkRole.RESOURCE,
    "website": LinkRole.HOMEPAGE,
    "source-code": LinkRole.SOURCE,
    "release-link": LinkRole.DOWNLOAD,
    "changelog": LinkRole.CHANGELOG,
    "issue-tracker": LinkRole.ISSUES,
    "demo": LinkRole.DEMO,
    "running-instance": LinkRole.RUNNING_INSTANCE,
    "image": LinkRole.IMAGE,
    "logo": LinkRole.LOGO,
    "links": LinkRole.RELATED,
}
# The term behind each of an entry's fields that holds one value or one list.
FIELD_TERMS = {
    "type": "type",
    "name": "name",
    "description": "description",
    "keywords": "keywords",
    "version": "release-number",
    "released": "release-date",
    "status": "development-status",
    "doi": "doi",
    "licences": "licence",
    "copyright": "copyright",
    "languages": "programming-languages",
    "credits": "credits",
    "funding": "funder",
    "publications": "bibliography",
    "ro_crate": "ro-crate",
}
# Site generators share the front matter. Their terms are kept like any other, with no message.
OTHER_TOOLS_TERMS = frozenset(
    {"layout", "title", "permalink", "parent", "grand-parent", "has-children", "has-toc", "toc"}
    | {"nav-order", "nav-exclude", "sidebar-position", "sidebar-label", "slug", "id", "weight"}
    | {"draft", "date", "categories", "published", "redirect-from", "hide", "template", "$schema"}
)
_WORK_ROLES = {term.name: term.name for term in WORK_TERMS} | {
    "preferred-citation": "main-publication",
    "reference-publication": "main-publication",
}


def work_term(role: str) -> str:
    """The term for a publication's role in any format, or nothing for a plain reference."""
    return _WORK_ROLES.get(role, "")
