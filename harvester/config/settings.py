"""All settings together."""

from harvester.config.appearance import AppearanceSettings
from harvester.config.curation import CurationSettings
from harvester.config.exports import ExportSettings
from harvester.config.sources import HarvestSettings


class Settings(CurationSettings, ExportSettings, AppearanceSettings, HarvestSettings):
    """Ecosystem Harvester's configuration. Only `sources` is required."""
