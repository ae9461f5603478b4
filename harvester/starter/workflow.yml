name: Catalogue

on:
  # Daily, and off the hour, when scheduled runs are least often dropped. In a public
  # repository, GitHub pauses this after 60 days without activity.
  schedule:
    - cron: "23 4 * * *"
  push:
    branches: [main]
  workflow_dispatch:

permissions: {}

concurrency:
  group: catalogue
  cancel-in-progress: false

jobs:
  build:
    name: Harvest and build
    runs-on: ubuntu-latest
    permissions:
      contents: read # To check out the configuration.
      pages: read # To learn the site's address.
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          persist-credentials: false
      - uses: $action

  deploy:
    name: Deploy to Pages
    needs: build
    runs-on: ubuntu-latest
    permissions:
      pages: write # To publish the site.
      id-token: write # To prove to Pages where it came from.
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@cd2ce8fcbc39b97be8ca5fce6e763baed58fa128 # v5.0.0
