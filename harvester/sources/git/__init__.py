"""Any host that speaks git, fetching only the wanted blobs."""
