"""Long lists, cut into pages."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from harvester.publish.addresses import numbered_page

Item = TypeVar("Item")


@dataclass(frozen=True, slots=True)
class Sheet(Generic[Item]):
    """One page of a list."""

    items: Sequence[Item]
    total: int
    number: int
    last: int
    first_address: str

    @property
    def address(self) -> str:
        return self.address_of(self.number)

    def address_of(self, number: int) -> str:
        return numbered_page(self.first_address, number)

    @property
    def nearby(self) -> list[int]:
        """The page numbers worth a link: both ends, and this page's neighbours."""
        wanted = {1, self.last, *range(self.number - 2, self.number + 3)}
        return sorted(number for number in wanted if 1 <= number <= self.last)


def sheets(items: Sequence[Item], address: str, size: int) -> Iterator[Sheet[Item]]:
    """An empty list still has a first page."""
    starts = range(0, max(len(items), 1), size)
    for number, start in enumerate(starts, 1):
        yield Sheet(items[start : start + size], len(items), number, len(starts), address)
