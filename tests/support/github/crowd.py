"""A large invented organisation, for counting requests and for the benchmark."""

import random

FILES_EACH = 10


def populate(hub, owner, size):
    """Ten wanted files in each repository. One in ten is large, three in ten are deep."""
    chance = random.Random(size)
    for number in range(size):
        depth = chance.choice((1, 1, 2, 2, 2, 2, 2, 4, 6, 9))
        kilobytes = chance.randint(10, 20_000)
        if number % 10 == 0:
            kilobytes = chance.randint(200_000, 3_000_000)
        hub.add(f"{owner}/r{number:05}", _files(number, depth, chance), kilobytes=kilobytes)


def _files(number, depth, chance):
    files = {"README.md": f"# Repository {number}\n", "codemeta.json": f'{{"name": "r{number}"}}'}
    for page in range(FILES_EACH - len(files)):
        folders = [f"d{chance.randrange(2)}" for _ in range(chance.randint(1, depth))]
        text = f"Page {page} of {number}. " * chance.randint(10, 400)
        files["/".join([*folders, f"page{page}.md"])] = text
    for module in range(chance.randint(2, 12)):
        files[f"src/m{module}.py"] = f"print({module})\n"
    return files | {"tests/data/README.md": "Not wanted.\n"}
