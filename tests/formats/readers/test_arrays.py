"""NumPy's, SciPy's and MATLAB's files, whole and damaged."""

import io
import random
import struct
import zlib

import numpy as np
import pytest
from scipy import sparse
from scipy.io import savemat

from solver.errors import InputError
from solver.formats.loading import load_bytes
from solver.graphs import limits

PATH = np.array([[0, 1, 0, 0], [1, 0, 1, 0], [0, 1, 0, 1], [0, 0, 1, 0]])
CSR = sparse.csr_array(PATH)


def saved(save, *arguments, **named):
    file = io.BytesIO()
    save(file, *arguments, **named)
    return file.getvalue()


FILES = {
    "npy": saved(np.save, PATH),
    "npy by columns": saved(np.save, np.asfortranarray(PATH, dtype=">f4")),
    "savez": saved(np.savez_compressed, PATH, names=np.array(list("abcd"))),
    **{f: saved(sparse.save_npz, CSR.asformat(f)) for f in ("csr", "csc", "coo", "bsr", "dia")},
    "mat": saved(savemat, {"A": PATH, "n": 4, "title": "path"}),
    "logical mat": saved(savemat, {"A": CSR.astype(bool)}, do_compression=True),
    "struct": saved(savemat, {"Problem": {"name": "path", "A": CSR * 1.0, "id": 7}}),
}


@pytest.mark.parametrize("kind", FILES)
def test_content_alone_tells_the_format(kind):
    graph = load_bytes(FILES[kind], "path.dat")
    assert graph.fingerprint == load_bytes(b"1 2\n2 3\n3 4", "path.txt").fingerprint
    assert (graph.name, list(graph.warnings)) == ("path", [])


@pytest.mark.parametrize("kind", ["npy", "csr", "mat", "logical mat", "struct"])
def test_a_mangled_file_gives_a_graph_or_an_input_error(kind):
    chance, refused = random.Random(1), 0
    for _ in range(60):
        data = bytearray(FILES[kind])
        data[chance.randrange(len(data))] = chance.randrange(256)
        try:
            load_bytes(bytes(data[: chance.choice([None, None, -9])]), "path")
        except InputError:
            refused += 1
    assert refused


@pytest.mark.parametrize("save", [savemat, lambda file, arrays: np.savez(file, **arrays)])
def test_part_chooses_a_variable_and_a_vector_weighs_it(save):
    data = saved(save, {"A": PATH, "B": 1 - PATH, "w": np.array([5, 5, 0.5, 2])})
    with pytest.raises(InputError, match=r"several arrays: 'A.*'B.*--part"):
        load_bytes(data, "two")
    assert load_bytes(data, "two", part="A").total_weight == 12.5


def sparse_with(**changes):
    parts = {"format": "csr", "shape": (2, 2), "data": [1], "indices": [1], "indptr": [0, 1, 1]}
    return saved(np.savez, **parts | changes)


HUGE = {"descr": "<f8", "fortran_order": False, "shape": (10**6, 10**6)}
REFUSED = {
    "pickled": saved(np.save, np.array([{}, {}])),
    "2 rows and 4 columns": saved(np.save, PATH[:2]),
    "cut off": saved(np.lib.format.write_array_header_1_0, HUGE),
    "limit": sparse_with(shape=(10**10, 10**10)),
    "damaged": sparse_with(indices=[7]),
    "damaged or": sparse_with(indptr=[0, 10**6, 0]),
    "MATLAB 7.3": b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM" + bytes(400),
    "no matrix": saved(savemat, {"title": "path"}),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_a_refusal_names_its_cause(cause):
    with pytest.raises(InputError, match=cause):
        load_bytes(REFUSED[cause], "bad")


def test_compressed_variables_count_against_the_limit(monkeypatch):
    monkeypatch.setattr(limits, "unpacked_bytes", lambda packed: 1000)
    packed = zlib.compress(bytes(5000))
    mat = FILES["mat"][:128] + struct.pack("<II", 15, len(packed)) + packed
    for data in (mat, sparse_with(data=np.zeros(5000))):
        with pytest.raises(InputError, match="unpacks to more"):
            load_bytes(data, "large")


def test_each_element_of_a_struct_array_is_a_part():
    graphs = np.array([(PATH,), (1 - PATH,)], dtype=[("A", object)])
    data = saved(savemat, {"G": graphs})
    with pytest.raises(InputError, match=r"'G\(1\).A', 'G\(2\).A'"):
        load_bytes(data, "two")
    assert load_bytes(data, "two", part="G(2).A").has_edge(0, 2)


def test_two_rows_of_text_are_an_array_of_edges():
    ends = np.array([[0, 0, 1, 2, 3], [1, 2, 2, 3, 4]])
    assert load_bytes(saved(np.savetxt, ends), "g").edges().tolist() == ends.T.tolist()
