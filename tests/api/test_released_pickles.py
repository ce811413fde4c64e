import gzip
import pickle
from pathlib import Path

import cliquescope


def test_what_release_0_2_pickled_still_loads_and_works(tmp_path):
    kept = pickle.loads(gzip.decompress(Path(__file__).with_name("release-0.2.pickle.gz").read_bytes()))
    assert all(type(value) is getattr(cliquescope, name) for name, value in kept.items())
    assert kept.keys() >= {"Result", "Group", "Families", "Family", "Camps", "Chance", "Sweep", "Explanation", "Graph"}
    fresh = cliquescope.balanced_cliques(kept["Graph"], 2)
    assert [group.record() for group in kept["Result"]] == [group.record() for group in fresh]
    assert kept["Group"].sides == fresh[0].sides == kept["Family"].leader.sides
    for name in ("Result", "Families"):
        for suffix in ("json", "html", "csv", "parquet"):
            kept[name].save(tmp_path / f"{name}.{suffix}")
    assert kept["Sweep"].to_dataframe()["count"].tolist() == [fresh.count]
    assert "is in the group" in str(kept["Explanation"])
    assert kept["Camps"].record()["frustrated_edges"] == cliquescope.camps(kept["Graph"]).frustrated_edges
    assert "9 draws" in str(kept["Chance"])
