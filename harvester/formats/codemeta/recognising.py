"""Tells CodeMeta from other JSON."""

from harvester.formats.codemeta.contexts import context_of
from harvester.values.tree import Mapping, Node, Sequence

_TELLING = frozenset({"name", "title", "description", "author", "coderepository", "@graph"})


def documents(document: Node) -> list[Mapping]:
    """The file's one object, or each of its list."""
    items = document.items if isinstance(document, Sequence) else [document]
    return [item for item in items if isinstance(item, Mapping)]


def recognises(document: Node, path: str) -> bool:
    is_named = path.lower().rpartition("/")[2] in ("codemeta.json", "codemeta.jsonld")
    return any(_is_codemeta(mapping, is_named) for mapping in documents(document))


def _is_codemeta(mapping: Mapping, is_named: bool) -> bool:
    context = context_of(mapping)
    # A crate may borrow CodeMeta's terms, and is still a crate.
    if any("w3id.org/ro/crate" in address for address in context.addresses):
        return False
    if context.names_codemeta:
        return len(mapping.pairs) > 1
    return is_named and any(
        context.local_name(key.text).lower() in _TELLING for key, _ in mapping.pairs
    )
