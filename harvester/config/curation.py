"""Settings with which the curator corrects what was harvested."""

from typing import Literal

from pydantic import Field

from harvester.config.base import Section


class CurationSettings(Section):
    date_order: Literal["dmy", "mdy"] | None = Field(
        None, description="How to read `09/05/2023`. Unset, such a date gets a message."
    )
