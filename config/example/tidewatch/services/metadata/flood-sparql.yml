# One Reeco annotation whose extra terms give both an SKG-IF and a DataLad record. It is invented.
component-id: flood-sparql
type: SPARQLEndpoint
name: Flood SPARQL Endpoint
description: An invented endpoint that answers SPARQL queries over the Flood Knowledge Graph.
work-package: WP2
licence: CC-BY-4.0
keywords: [linked data, floods]
contributors:
  - Ines Varga
related-components:
  - serves: flood-knowledge-graph
website: https://sparql.example.org/
endpoint: https://sparql.example.org/query
conforms-to: https://www.w3.org/TR/sparql11-protocol/
invocation-type: [RESTful web service, web application]
life-cycle: production
audience: [researchers, data engineers]
available-in: worldwide
hosted-by: Coastal Institute (invented) https://coastal-institute.example.org/
free-to-use: true
