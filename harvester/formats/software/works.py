"""A citation that is only a text or an address."""

from harvester.model.facts import Publication
from harvester.values.addresses import find_url, safe_url
from harvester.values.identifiers import doi_url, find_doi, parse_doi


def from_text(role: str, text: str) -> Publication:
    text = " ".join(text.split())
    if doi := parse_doi(text):
        return Publication(role, doi=doi, url=doi_url(doi))
    span = find_url(text)
    url = safe_url(text[span[0] : span[1]]) if span else ""
    # What looks like a DOI inside a publisher's address often has more after it, such as `v2`.
    if span == (0, len(text)) and url:
        return Publication(role, url=url)
    doi = find_doi(text)
    return Publication(role, text, doi=doi, url=url or (doi_url(doi) if doi else ""))
