"""What a run tells its user: in the terminal, as JSON, and in GitHub Actions."""
