"""ORCIDs, logins and links that were pasted beside more than one name."""

from collections import Counter, defaultdict
from dataclasses import dataclass, replace

from harvester.catalogue.keys import address_key
from harvester.catalogue.names import could_be_same, is_full, is_handle, words_of
from harvester.model.codes.linking import SHARED_PROFILE
from harvester.model.people import Person
from harvester.model.problems import Origin, Problem

Key = tuple[str, str]  # The name of one of a person's fields, and its value as compared.

IDENTIFYING = ("orcid", "github", "identifier", "email", "url")
# A team can rightly share a mailbox or a web page, but never one of these.
_PERSONAL = {"orcid": "ORCID", "github": "GitHub login", "identifier": "identifier"}
_MOST_NAMES_COMPARED = 20


def keys_of(person: Person) -> list[Key]:
    values = ((name, getattr(person, name)) for name in IDENTIFYING)
    return [(name, address_key(value) or value.casefold()) for name, value in values if value]


@dataclass(slots=True)
class Sharing:
    """The mentions that carry one key, by position, in one group for each different name."""

    key: Key
    groups: list[list[int]]
    handles: list[int]  # Mentions with no name to tell them by.


def share_out(people: list[Person]) -> list[Sharing]:
    holders = defaultdict(list)
    for position, person in enumerate(people):
        for key in keys_of(person):
            holders[key].append(position)
    ranked = sorted(holders, key=lambda key: (IDENTIFYING.index(key[0]), key))
    return [_by_name(key, holders[key], people) for key in ranked if len(holders[key]) > 1]


def _by_name(key: Key, positions: list[int], people: list[Person]) -> Sharing:
    sharing = Sharing(key, [], [])
    spellings: dict[str, list[int]] = defaultdict(list)
    for position in positions:
        person = people[position]
        (sharing.handles if is_handle(person) else spellings[person.name]).append(position)
    # The fullest name stands for its group, so that `A. Smith` cannot join Ann to Adam.
    for name in sorted(spellings, key=lambda n: (not is_full(people[spellings[n][0]]), -len(n), n)):
        compared = sharing.groups[:_MOST_NAMES_COMPARED]
        home = next((g for g in compared if could_be_same(people[g[0]].name, name)), None)
        if home:
            home += spellings[name]
        else:
            sharing.groups.append(spellings[name])
    return sharing


def withdraw_pasted(sharings: list[Sharing], people: list[Person]) -> list[Problem]:
    """Take each personal key from those whose it is not, changing `people` and `sharings`."""
    contested = [s for s in sharings if len(s.groups) > 1 and _should_be_personal(s.key)]
    own_keys = defaultdict(set)
    for person in people if contested else ():
        for kind, value in keys_of(person):
            own_keys[words_of(person.name), kind].add(value)
    problems = []
    for sharing in contested:
        kind = sharing.key[0]
        evidence = [_claim(sharing.key, group, people, own_keys) for group in sharing.groups]
        best = max(evidence)
        owner = sharing.groups[evidence.index(best)] if evidence.count(best) == 1 else None
        for group in (group for group in sharing.groups if group is not owner):
            rival = owner or next(other for other in sharing.groups if other is not group)
            for position in group:
                problems.append(_shared(people[position], kind, people[rival[0]], bool(owner)))
                people[position] = _without(people[position], sharing.key)
        if owner and kind in _PERSONAL:
            sharing.groups = [owner]
    return problems


def _should_be_personal(key: Key) -> bool:
    return key[0] in _PERSONAL or (key[0] == "url" and "/" in key[1])


def _claim(
    key: Key,
    group: list[int],
    people: list[Person],
    own: dict[tuple[tuple[str, ...], str], set[str]],
) -> tuple[int, bool, int]:
    """How strongly the key is this name's: it spells the name, is its only one, is often used."""
    words = words_of(people[group[0]].name)
    end = key[1].rpartition("/")[2]
    spelt = sum(len(word) > 2 and word in end for word in words)
    files = Counter(_file(people[position].origin) for position in group)
    return spelt, len(own[words, key[0]]) == 1, len(files)


def _file(origin: Origin | None) -> tuple[str, str]:
    return (origin.repository, origin.path) if origin else ("", "")


def _without(person: Person, key: Key) -> Person:
    if key[0] not in _PERSONAL:
        return person
    is_that_profile = address_key(person.url) in (
        key[1],
        f"github.com/{key[1]}",
        f"orcid.org/{key[1]}",
    )
    return replace(person, url="" if is_that_profile else person.url, **{key[0]: ""})  # type: ignore[arg-type]


def _shared(person: Person, kind: str, rival: Person, is_rivals: bool) -> Problem:
    done = "They stay two people"
    if kind in _PERSONAL:
        done += (
            f", and it is shown only for {rival.name}" if is_rivals else ", and neither shows it"
        )
    return SHARED_PROFILE.at(
        person.origin or Origin(),
        f"{person.name} has the {_PERSONAL.get(kind, 'link')} `{getattr(person, kind)}`, and so "
        f"has {rival.name}. {done}.",
        "Give each their own. If they are one person, the curator can say so under `people`.",
    )
