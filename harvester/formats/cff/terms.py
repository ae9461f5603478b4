"""CITATION.cff's keys and word lists."""

from harvester.model.facts import LinkRole

VERSION = "1.2.0"
# fmt: off
KEYS = (
    "abstract", "authors", "cff-version", "commit", "contact", "date-released", "doi",
    "identifiers", "keywords", "license", "license-url", "message", "preferred-citation",
    "references", "repository", "repository-artifact", "repository-code", "title", "type", "url",
    "version",
)
REFERENCE_TYPES = frozenset({
    "art", "article", "audiovisual", "bill", "blog", "book", "catalogue", "conference",
    "conference-paper", "data", "database", "dictionary", "edited-work", "encyclopedia",
    "film-broadcast", "generic", "government-document", "grant", "hearing", "historical-work",
    "legal-case", "legal-rule", "magazine-article", "manual", "map", "multimedia", "music",
    "newspaper-article", "pamphlet", "patent", "personal-communication", "proceedings", "report",
    "serial", "slides", "software", "software-code", "software-container", "software-executable",
    "software-virtual-machine", "sound-recording", "standard", "statute", "thesis", "unpublished",
    "video", "website",
})
# fmt: on
# BibTeX's words, which people carry over.
REFERENCE_ALIASES = {
    "inproceedings": "conference-paper",
    "journal-article": "article",
    "techreport": "report",
    "phdthesis": "thesis",
    "mastersthesis": "thesis",
    "dataset": "data",
    "misc": "generic",
}
ALIASES = {
    "author": "authors",
    "contacts": "contact",
    "contributor": "contributors",
    "description": "abstract",
    "identifier": "identifiers",
    "keyword": "keywords",
    "licence": "license",
    "licence-url": "license-url",
    "reference": "references",
    "release-date": "date-released",
}
PEOPLE_KEYS = {"authors": "author", "contact": "contact", "contributors": "contributor"}
LINK_KEYS = {
    "repository-code": LinkRole.SOURCE,
    "url": LinkRole.HOMEPAGE,
    "repository-artifact": LinkRole.DOWNLOAD,
    "repository": LinkRole.RESOURCE,
}
