import pytest

from solver.errors import InputError
from solver.views.assets.templates import find_vis_network


def test_the_newest_library_in_pyvis_is_found(tmp_path):
    for folder in ("lib/vis-9.1.2", "static/vis-10.0.1", "templates/lib/vis-9.0.4"):
        (tmp_path / folder).mkdir(parents=True)
        (tmp_path / folder / "vis-network.min.js").touch()
    assert find_vis_network(tmp_path).parent.name == "vis-10.0.1"


def test_a_pyvis_without_the_library_is_named(tmp_path):
    with pytest.raises(InputError, match=r"has no vis-network\.min\.js.*pip install"):
        find_vis_network(tmp_path)
