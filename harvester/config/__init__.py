"""The configuration file, validated."""
