"""One person is one person, however each file mentions them."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import replace

from harvester.catalogue.bylines import combine
from harvester.catalogue.ids import FreeNames
from harvester.catalogue.names import is_full, is_handle, words_of
from harvester.catalogue.pasted import IDENTIFYING, share_out, withdraw_pasted
from harvester.catalogue.places import origin_of
from harvester.model.catalogue import Contributor
from harvester.model.entry import Entry
from harvester.model.people import Person
from harvester.model.problems import Problem
from harvester.values.slugs import slug, unique_slug

# An address given in one file is not copied to the others.
_SHARED_DETAILS = tuple(name for name in IDENTIFYING if name != "email")


class _Identities:
    """Mentions, by position, known to be of one person. Two ORCIDs are always two people."""

    def __init__(self, people: list[Person]) -> None:
        self._parent = list(range(len(people)))
        self._orcid = [person.orcid for person in people]

    def root(self, position: int) -> int:
        while self._parent[position] != position:
            self._parent[position] = self._parent[self._parent[position]]
            position = self._parent[position]
        return position

    def join(self, positions: Iterable[int]) -> None:
        """With several ORCIDs among them, those who have none cannot be told to be either."""
        roots = sorted({self.root(position) for position in positions})
        orcids = {self._orcid[root] for root in roots} - {""}
        first: dict[str, int] = {}
        for root in roots:
            home = first.setdefault(self._orcid[root] if len(orcids) > 1 else "", root)
            self._parent[root] = home
            self._orcid[home] = self._orcid[home] or self._orcid[root]


def unify_people(entries: list[Entry], problems: list[Problem]) -> list[Contributor]:
    """Give all mentions of a person one name, one page and all the identifiers that are known."""
    places = [(e, n) for e in entries for n, p in enumerate(e.people) if not p.is_organisation]
    people = [_located(entry.people[n], entry) for entry, n in places]
    groups = _group(people, problems)
    identities = [_identity([people[position] for position in group]) for group in groups]

    contributors = []
    for group, person in zip(groups, _with_pages(identities), strict=True):
        for position in group:
            entry, n = places[position]
            own = people[position]
            entry.people[n] = replace(
                person,
                roles=own.roles,
                email=own.email,
                affiliations=own.affiliations,
                origin=own.origin,
            )
        credited = dict.fromkeys(places[position][0] for position in group)
        contributors.append(Contributor(person, list(credited)))
    return sorted(contributors, key=lambda c: (words_of(c.person.name), c.person.page))


def each_once(people: list[Person]) -> list[Person]:
    """An entry's people, with someone who is listed for several roles listed once."""
    distinct: dict[str, Person] = {}
    for person in people:
        earlier = distinct.get(person.page)
        distinct[person.page] = combine(earlier, person) if earlier else person
    return list(distinct.values())


def _located(person: Person, entry: Entry) -> Person:
    return person if person.origin else replace(person, origin=origin_of(entry, "people"))


def _group(people: list[Person], problems: list[Problem]) -> list[list[int]]:
    sharings = share_out(people)
    problems += withdraw_pasted(sharings, people)
    identities = _Identities(people)
    for sharing in sharings:
        for group in (*sharing.groups, sharing.handles):
            identities.join(group)
        if len(sharing.groups) == 1:
            identities.join([sharing.groups[0][0], *sharing.handles[:1]])

    namesakes = defaultdict(list)
    for position, person in enumerate(people):
        namesakes[_name_key(person)].append(position)
    for key in sorted(namesakes):
        identities.join(namesakes[key])

    groups = defaultdict(list)
    for position in range(len(people)):
        groups[identities.root(position)].append(position)
    return list(groups.values())


def _name_key(person: Person) -> tuple[str, ...]:
    """`Alex` or `J. Smith` is one person only within a repository, and a login only as a login."""
    if person.page:  # The curator has said who this is.
        return (person.page,)
    words = words_of(person.name)
    if is_full(person):
        return "", *words
    repository = person.origin.repository if person.origin else ""
    return f"{repository}/", person.github.casefold(), *words


def _identity(mentions: list[Person]) -> Person:
    uses = Counter(person.name for person in mentions)

    def merit(person: Person) -> tuple[object, ...]:
        name = person.name
        is_tidy = "," not in name and not name.isupper() and not name.islower()
        fullness = is_full(person), not is_handle(person), is_tidy
        return *fullness, not name.isascii(), uses[name], len(name), name, bool(person.family)

    best = max({(p.name, p.family): p for p in reversed(mentions)}.values(), key=merit)
    details = {name: _commonest(getattr(p, name) for p in mentions) for name in _SHARED_DETAILS}
    affiliations = {a.name.casefold(): a for p in reversed(mentions) for a in p.affiliations}
    return replace(
        best,
        roles=tuple(sorted({role for person in mentions for role in person.roles})),
        email=_commonest(person.email for person in mentions),
        affiliations=tuple(affiliations[name] for name in sorted(affiliations)),
        **details,  # type: ignore[arg-type]
    )


def _commonest(values: Iterable[str]) -> str:
    uses = Counter(filter(None, values))
    return min(uses, key=lambda value: (-uses[value], value), default="")


def name_slug(name: str) -> str:
    """Accents and letter case, which vary from file to file, do not move a page."""
    words = "-".join(words_of(name))
    return unique_slug(slug(words) or words)


def _with_pages(people: list[Person]) -> list[Person]:
    """Namesakes are told apart by an identifier, or failing that by where they are mentioned."""
    slugs = [name_slug(person.name) for person in people]
    uses = Counter(slugs)
    pages = FreeNames(set(), "--")
    named = []
    for person, name in zip(people, slugs, strict=True):
        where = person.origin.repository if person.origin else ""
        mark = slug(person.orcid or person.github or where) if uses[name] > 1 else ""
        page = pages.take(f"{name}--{mark}" if mark else name)
        named.append(replace(person, page=f"people/{page}/"))
    return named
