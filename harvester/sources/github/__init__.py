"""GitHub, by batched GraphQL where there is a token and by REST where that fails."""
