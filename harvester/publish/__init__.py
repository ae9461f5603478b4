"""From the linked catalogue to a folder of static files."""
