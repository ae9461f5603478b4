"""One module for each vocabulary. Readers and writers are pure: no files and no network."""
