"""Relations as pictures: inline SVG, which site/graphs.css colours."""

from harvester.publish.graphs.ecosystem import EcosystemMap, ecosystem_map
from harvester.publish.graphs.grouping import Flow, MapGroup
from harvester.publish.graphs.neighbourhood import neighbourhood_svg
from harvester.publish.graphs.relations import Neighbours, neighbours

__all__ = [
    "EcosystemMap",
    "Flow",
    "MapGroup",
    "Neighbours",
    "ecosystem_map",
    "neighbourhood_svg",
    "neighbours",
]
