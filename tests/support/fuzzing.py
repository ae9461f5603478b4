"""Damaged files, taken all the way to their exports: `python -m tests.support.fuzzing SECONDS`."""

import sys
import time
import traceback
from itertools import count
from random import Random

from harvester.formats.contract import ExportContext
from harvester.formats.rdf.dcat import turtle
from harvester.formats.rdf.triples import ntriples
from harvester.model.people import Organisation
from harvester.publish.exports import export_entry
from harvester.publish.feeds import feed
from harvester.publish.markdown import TextRenderer
from tests.support.catalogues import catalogue_of
from tests.support.mutation import mutated, valid_files


def damaged_file(seed):
    random = Random(seed)
    path, content = random.choice(valid_files())
    return path, mutated(content, random)


def read_and_export(path, content):
    catalogue = catalogue_of({"org/repo": {path: content}})
    assert all(p.message and p.remedy and p.origin.path for p in catalogue.problems)
    context = ExportContext(catalogue, "https://example.org/", "Title", "About", Organisation("Us"))
    for entry in catalogue.entries.values():
        assert entry.id and entry.name and entry.page
        export_entry(entry, context)
        TextRenderer(catalogue).render(entry)
    return [*ntriples(context), *turtle(context), feed(context)]


if __name__ == "__main__":
    end, places = time.monotonic() + float(sys.argv[1]), set()
    first = int(time.time()) * 1_000_000
    for seed in count(first):
        if time.monotonic() > end:
            sys.exit(
                f"{seed - first:,} files, {len(places)} faults"
                if places
                else print(f"{seed - first:,} files, no fault")
            )
        try:
            read_and_export(*damaged_file(seed))
        except Exception as error:
            place = traceback.extract_tb(error.__traceback__)[-1][:2]
            if place not in places:
                places.add(place)
                print(f"Seed {seed}:", traceback.format_exc(limit=-4))
