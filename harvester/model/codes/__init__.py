"""Every problem code, in one module for each stage that raises them."""

from harvester.model.codes import (
    harvesting,
    linking,
    publishing,
    reading,
    software,
    vocabularies,
)
from harvester.model.problems import Code

CODES: dict[str, Code] = {
    code.name: code
    for stage in (harvesting, reading, software, vocabularies, linking, publishing)
    for code in vars(stage).values()
    if isinstance(code, Code)
}
