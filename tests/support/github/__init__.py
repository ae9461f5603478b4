"""A stand-in for GitHub: a real HTTP server on loopback, speaking REST, GraphQL and git.

with StandIn() as hub:
    hub.serve_folder(CORPUS / "polifonia")  # laid out as owner/repository/
    tool = hub.add("acme/tool", {"README.md": "…"}, topics=["maps"])
    subprocess.run(["harvester", "build", "--org", "acme"], env=os.environ | hub.environment())
    tool.push({"README.md": "changed", "old.md": None})
    hub.inject(faults.status(502), when=faults.asking_for("blobs"), times=2)
"""

from tests.support.github import faults
from tests.support.github.hub import TOKEN, StandIn
from tests.support.github.repositories import Link, Submodule

__all__ = ["TOKEN", "Link", "StandIn", "Submodule", "faults"]
