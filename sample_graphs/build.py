"""Rebuild the sample files and the map outlines from their packages.

apt-get install wordnet-base
npm install --prefix FOLDER vega-datasets@3.3.1 world-atlas@2.0.2
python sample_graphs/build.py FOLDER/node_modules [--wordnet /usr/share/wordnet]
"""

import argparse
import gzip
import json
import re
from collections.abc import Iterable, Sequence
from itertools import combinations, product
from pathlib import Path
from typing import Any

import networkx as nx
import numpy as np
import pandas as pd

HERE = Path(__file__).parent


def write(name: str, text: str) -> None:
    content = text.encode()
    (HERE / name).write_bytes(gzip.compress(content, mtime=0) if name.endswith(".gz") else content)


def write_rows(name: str, header: str, rows: Iterable[Sequence[Any]]) -> None:
    write(name, pd.DataFrame(list(rows), columns=header.split()).to_csv(index=False, lineterminator="\n"))


def wordnet(folder: Path) -> None:
    """Words are friends if they share a sense or have senses marked similar. They are foes if their senses are
    antonyms, or one is similar to the other's antonym. A pair that is both is left out.
    """
    words, similar, opposite = (dict[str, list[str]]() for _ in range(3))
    for line in (folder / "data.adj").read_text().splitlines():
        if not line.startswith(" "):
            sense, _, _, count, *rest = line.partition(" | ")[0].split()
            words[sense] = [re.sub(r"\(.*", "", word).replace("_", " ") for word in rest[: 2 * int(count, 16) : 2]]
            pointers = rest[2 * int(count, 16) + 1 :]
            for mark, found in (("&", similar), ("!", opposite)):
                found[sense] = [pointers[at + 1] for at in range(0, len(pointers), 4) if pointers[at] == mark]
    friends, foes = set[tuple[str, ...]](), set[tuple[str, ...]]()
    for sense in words:
        near = [word for other in (sense, *similar[sense]) for word in words[other]]
        friends |= {tuple(sorted(pair)) for pair in product(words[sense], near)}
        foes |= {tuple(sorted(pair)) for other in opposite[sense] for pair in product(words[other], near)}
    rows = sorted((*pair, 1 if pair in friends else -1) for pair in friends ^ foes if pair[0] != pair[1])
    write_rows("wordnet_adjectives.csv.gz", "source target sign", rows)


def from_networkx() -> None:
    write_rows("les_miserables.csv", "source target count", nx.les_miserables_graph().edges(data="weight"))
    visits = nx.davis_southern_women_graph()
    women = visits.graph["top"]
    met = (pair for pair in combinations(women, 2) if len(set(visits[pair[0]]) & set(visits[pair[1]])) > 1)
    write_rows("southern_women.csv", "source target", met)
    events = ((woman, ";".join(event.replace("E", "event ") for event in visits[woman])) for woman in women)
    write_rows("southern_women_events.csv", "id keywords", events)


def airports(modules: Path) -> None:
    routes, places = (
        pd.read_csv(modules / "vega-datasets/data" / name, keep_default_na=False)
        for name in ("flights-airport.csv", "airports.csv")
    )
    pairs = sorted({tuple(sorted(pair)) for pair in zip(routes.origin, routes.destination, strict=True)})
    write_rows("us_routes.csv", "source target", pairs)
    served: Any = places[places.iata.isin({code for pair in pairs for code in pair})]
    rows = (
        (at.iata, f"{at.name if at.city == 'NA' else at.city} {at.iata}", round(at.latitude, 4), round(at.longitude, 4))
        for at in served.itertuples()
    )
    write_rows("us_airports.csv", "id name latitude longitude", rows)


def outlines(modules: Path) -> None:
    """Coasts and borders, as lines of longitude and latitude, from TopoJSON's delta-coded arcs."""
    world = json.loads((modules / "world-atlas/countries-50m.json").read_text())
    scale, shift = world["transform"]["scale"], world["transform"]["translate"]
    lines = [np.round(np.cumsum(arc, axis=0) * scale + shift, 2) for arc in world["arcs"]]
    write(
        "outlines.json.gz",
        json.dumps([[*line[:-1:2].tolist(), line[-1].tolist()] for line in lines], separators=(",", ":")),
    )


def tiny_graphs() -> None:
    """An edge is two letters."""

    def edges(by_value: dict[float, str]) -> list[tuple[str, str, float]]:
        return sorted((pair[0], pair[1], value) for value, pairs in by_value.items() for pair in pairs.split())

    signed: dict[str, dict[float, str]] = {
        "signed-clique": {1: "AB AC AD BC BD BE CD CE DE EF FG FH GH EG HI IJ AJ JK", -1: "AE DF CF"},
        "balanced-clique": {1: "AB AC BC DE DF EF FG GH", -1: "AD AE AF BD BE BF CD CE CG AH HI"},
        "balanced-plex": {1: "AB AC BC DE DF EF BE FG GH", -1: "AD AE AF BD BF CD CE CG AH HI"},
    }
    for model, by_value in signed.items():
        write_rows(f"tiny-{model}.csv", "source target sign", edges(by_value))
    chances = {0.95: "AB AC BC BD", 0.9: "AD CD EF FG", 0.8: "DE CE EG", 0.55: "DF GH FH", 0.2: "BE HI"}
    write_rows("tiny-uncertain-clique.csv", "source target probability", edges(chances))
    write_rows(
        "tiny-kr-core.csv", "source target", (edge[:2] for edge in edges({1: "AB AC BC BD CD DE DF EF EG FG GH AG HI"}))
    )
    points = zip("ABCDEFGHI", (0, 1, 1, 3, 4, 5, 6, 7, 8), (1, 0, 2, 1, 0, 2, 0, 2, 1), strict=True)
    write_rows("tiny-kr-core-nodes.csv", "id x y", points)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("modules", type=Path)
    parser.add_argument("--wordnet", type=Path, default=Path("/usr/share/wordnet"))
    options = parser.parse_args()
    wordnet(options.wordnet)
    from_networkx()
    airports(options.modules)
    outlines(options.modules)
    tiny_graphs()


if __name__ == "__main__":
    main()
