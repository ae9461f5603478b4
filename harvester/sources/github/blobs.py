"""Files' exact bytes, by oid. Nothing is accepted unless it hashes to its oid."""

from base64 import b64decode
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from harvester.sources.failures import FetchError, expecting_shape
from harvester.sources.github.graphql import Answer, GraphQL, Query
from harvester.sources.github.rest import Rest
from harvester.sources.items import blob_oid

_LONGEST_TEXT = 512_000  # GraphQL cuts off the rest.
_BLOBS_PER_QUERY = 250
_BYTES_PER_QUERY = 4_000_000

Save = Callable[[Mapping[str, bytes]], None]


class Need(NamedTuple):
    repository: str
    oid: str
    size: int


def fetch_by_graphql(needs: Sequence[Need], graphql: GraphQL, save: Save) -> None:
    """Saves what it can. Binary, long and re-encoded files are left for `fetch_by_rest`."""

    def ask(batch: Sequence[Need]) -> tuple[Answer, list[Need]]:
        answer, texts = _ask(batch, graphql)
        restored = ((need.oid, _restore(text, need.oid)) for need, text in texts.items())
        save({oid: content for oid, content in restored if content is not None})
        return answer, [need for need in batch if need not in texts]

    graphql.in_batches((need for need in needs if need.size <= _LONGEST_TEXT), _load, ask)


def fetch_by_rest(need: Need, rest: Rest) -> bytes:
    reply = rest.of_repository(need.repository, f"/git/blobs/{need.oid}")
    with expecting_shape():
        content = b64decode(reply["content"])
    if blob_oid(content, like=need.oid) != need.oid:
        raise FetchError("GitHub sent a file that does not match its oid")
    return content


def _load(need: Need) -> tuple[str, float]:
    return need.repository, max(1 / _BLOBS_PER_QUERY, need.size / _BYTES_PER_QUERY)


def _ask(batch: Sequence[Need], graphql: GraphQL) -> tuple[Answer, dict[Need, object]]:
    by_repository: dict[str, list[Need]] = {}
    for need in batch:
        by_repository.setdefault(need.repository, []).append(need)
    query = Query("fragment Text on Blob { text }")
    places: dict[Need, tuple[str, str]] = {}
    for name, needs in by_repository.items():
        fields = (f'b{i}: object(oid: "{need.oid}") {{ ...Text }}' for i, need in enumerate(needs))
        alias = query.select_repository(name, " ".join(fields))
        places |= {need: (alias, f"b{index}") for index, need in enumerate(needs)}
    answer = graphql.ask(query)
    with expecting_shape():
        blobs = {need: (answer.data.get(r) or {}).get(b) for need, (r, b) in places.items()}
        return answer, {need: blob["text"] for need, blob in blobs.items() if blob}


def _restore(text: object, oid: str) -> bytes | None:
    """GitHub may have dropped a byte-order mark or converted the encoding: the oid tells."""
    if not isinstance(text, str):
        return None
    for encoding in ("utf-8", "utf-8-sig", "cp1252"):
        content = text.encode(encoding, errors="replace")
        if blob_oid(content, like=oid) == oid:
            return content
    return None
