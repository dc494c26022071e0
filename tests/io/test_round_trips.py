"""What pandas, NetworkX and SciPy write with their usual options reads back equal."""

import io
import json
from functools import partial

import h5py
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import xlwt
from scipy import io as scipy_io
from scipy import sparse

import acdm
from acdm.io import load_rhs
from acdm.io.matching import for_nodes

SEEDS = range(8)
NAMES = {
    "numbers": lambda node: node,
    "words": lambda node: f"n{node}é",
    "tuples": lambda node: divmod(node, 3),
}


def seeded_matrix(seed):
    random = np.random.default_rng(seed)
    values = random.standard_normal(random.integers(2, 9, 2)) * 10.0 ** random.integers(-3, 4)
    return values * (random.random(values.shape) < 0.8)


def seeded_graph(seed, names):
    graph, random = (
        nx.connected_watts_strogatz_graph(9, 4, 0.5, seed=seed),
        np.random.default_rng(seed),
    )
    for edge in graph.edges:
        graph.edges[edge]["weight"] = float(random.uniform(0.1, 9))
    return nx.relabel_nodes(graph, NAMES[names])


def as_text(make):
    return lambda thing, file: file.write(make(thing).encode())


def edges_of(graph, is_weighted=True):
    listed = graph.edges(data="weight")
    return {frozenset(map(str, ends)): w if is_weighted else 1 for *ends, w in listed}


GRAPH_WRITERS = {
    "edgelist": nx.write_edgelist,
    "weighted.edgelist": nx.write_weighted_edgelist,
    "comma.csv": partial(nx.write_weighted_edgelist, delimiter=","),
    "adjlist": nx.write_adjlist,
    "gml": partial(nx.write_gml, stringizer=str),
    "graphml": nx.write_graphml,
    "gexf": nx.write_gexf,
    "net": lambda graph, file: nx.write_pajek(nx.relabel_nodes(graph, str), file),
    "json": as_text(lambda graph: json.dumps(nx.node_link_data(graph, edges="edges"))),
    "links.json": as_text(lambda graph: json.dumps(nx.node_link_data(graph, edges="links"))),
    "edges.csv": as_text(lambda graph: nx.to_pandas_edgelist(graph).to_csv()),
    "bare.csv": as_text(lambda graph: nx.to_pandas_edgelist(graph).to_csv(index=False)),
    "adjacency.csv": as_text(
        lambda graph: nx.to_pandas_adjacency(nx.relabel_nodes(graph, str)).to_csv()
    ),
}


@pytest.mark.parametrize("names", NAMES)
@pytest.mark.parametrize("suffix", GRAPH_WRITERS)
def test_networkx(files, suffix, names):
    for seed in SEEDS:
        graph, file = seeded_graph(seed, names), io.BytesIO()
        GRAPH_WRITERS[suffix](graph, file)
        read = acdm.read_graph(files.stream(file.getvalue(), f"graph.{suffix}"))
        if (suffix, names) == ("gml", "tuples"):  # NetworkX spells these without the space.
            read = nx.relabel_nodes(read, lambda name: name.replace(", ", ",").replace(",", ", "))
        assert edges_of(read) == pytest.approx(edges_of(graph, suffix != "adjlist"), rel=1e-14)


@pytest.mark.parametrize(
    ("write", "words"),
    [
        (nx.write_multiline_adjlist, "multiline adjacency list"),
        (nx.write_graph6, "graph6"),
        (nx.write_sparse6, "graph6"),
        (as_text(lambda graph: json.dumps(nx.adjacency_data(graph))), "not a node-link graph"),
        (as_text(lambda graph: json.dumps(nx.cytoscape_data(graph))), "not a node-link graph"),
    ],
)
def test_networkx_formats_that_are_refused_by_name(files, write, words):
    for seed in SEEDS:
        write(seeded_graph(seed, "numbers"), file := io.BytesIO())
        with pytest.raises(acdm.InputError, match=words):
            acdm.read_graph(files.stream(file.getvalue()))


def frame(matrix):
    return pd.DataFrame(matrix, columns=[f"c{at}" for at in range(matrix.shape[1])])


def write_xls(matrix, file):
    book = xlwt.Workbook()
    sheet = book.add_sheet("A")
    for place, value in np.ndenumerate(matrix):
        sheet.write(*place, value)
    book.save(file)


def write_matlab_hdf5(matrix, file):
    with h5py.File(file, "w", userblock_size=512) as stored:
        if sparse.issparse(matrix):
            item = stored.create_group("A")
            item.attrs["MATLAB_sparse"] = np.uint64(matrix.shape[0])
            item["data"] = matrix.data
            item["ir"], item["jc"] = matrix.indices.astype("u8"), matrix.indptr.astype("u8")
        else:
            item = stored.create_dataset("A", data=matrix.T)
        item.attrs["MATLAB_class"] = np.bytes_("double")
    file.seek(0)
    file.write(b"MATLAB 7.3 MAT-file")


MATRIX_WRITERS = {
    "to_csv": as_text(lambda A: frame(A).to_csv()),
    "to_csv, unnamed": as_text(lambda A: pd.DataFrame(A).to_csv()),
    "to_csv, no index": as_text(lambda A: frame(A).to_csv(index=False)),
    "to_csv, bare": as_text(lambda A: frame(A).to_csv(index=False, header=False)),
    "to_csv, tabs": as_text(lambda A: frame(A).to_csv(sep="\t")),
    "to_csv, German": as_text(lambda A: frame(A).to_csv(sep=";", decimal=",")),
    "xlsx": lambda A, file: frame(A).to_excel(file, engine="openpyxl"),
    "ods": lambda A, file: frame(A).to_excel(file, engine="odf"),
    "xls": write_xls,
    "savetxt": lambda A, file: np.savetxt(file, A),
    "save": lambda A, file: np.save(file, np.asfortranarray(A)),
    "savez": lambda A, file: np.savez_compressed(file, A),
    "mmwrite": lambda A, file: scipy_io.mmwrite(file, A),
    "mmwrite, sparse": lambda A, file: scipy_io.mmwrite(file, sparse.coo_array(A)),
    "savemat": lambda A, file: scipy_io.savemat(file, {"K": sparse.csc_array(A)}),
    "MATLAB 7.3": write_matlab_hdf5,
    "MATLAB 7.3, sparse": lambda A, file: write_matlab_hdf5(sparse.csc_array(A), file),
    **{
        layout: lambda A, file, layout=layout: sparse.save_npz(
            file, sparse.coo_array(A).asformat(layout)
        )
        for layout in ("csr", "csc", "coo", "dia", "bsr")
    },
}


@pytest.mark.parametrize("writer", MATRIX_WRITERS)
def test_pandas_numpy_and_scipy(files, writer):
    for seed in SEEDS:
        matrix, file = seeded_matrix(seed), io.BytesIO()
        MATRIX_WRITERS[writer](matrix, file)
        np.testing.assert_allclose(files.rows(file.getvalue()), matrix, rtol=1e-14, strict=True)


@pytest.mark.parametrize("orient", ["columns", "records", "split"])
def test_the_json_of_pandas_is_refused_by_name(files, orient):
    with pytest.raises(acdm.InputError, match="JSON"):
        files.rows(frame(seeded_matrix(0)).to_json(orient=orient))


@pytest.mark.parametrize("header", [None, True])
@pytest.mark.parametrize("index", [False, True])
@pytest.mark.parametrize("dtype", [int, float])
@pytest.mark.parametrize("names", [range(4), "abcd"])
def test_an_adjacency_table_keeps_its_names_however_it_is_written(names, dtype, index, header):
    graph = nx.path_graph(names)
    nx.set_edge_attributes(graph, dict(zip(graph.edges, (2, 1, 5), strict=True)), "weight")
    text = nx.to_pandas_adjacency(graph, dtype=dtype).to_csv(index=index)
    read = acdm.read_graph(io.StringIO(text), header=header)
    assert nx.utils.graphs_equal(read, nx.relabel_nodes(graph, str))


@pytest.mark.parametrize(
    "text", ["node,current\n1,1\n5,-1", pd.Series({1: 1, 5: -1}).to_csv(), "1,1\n5,-1"]
)
def test_two_currents_go_by_their_numeric_names(text):
    currents = for_nodes(load_rhs(io.StringIO(text)), list("12345")).vector
    assert currents.tolist() == [1, 0, 0, 0, -1]
