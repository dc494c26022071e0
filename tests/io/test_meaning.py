"""Every cell is used or accounted for, labels mean what they say, and doubt is the user's."""

import io

import networkx as nx
import numpy as np
import pytest

import acdm
from acdm.errors import InputError
from acdm.io import Choices, GraphReading, load, load_graph, load_matrix, load_rhs
from acdm.io.matching import for_nodes, for_rows

TRIANGLE = {"a-b": 2, "b-c": 3, "a-c": 1}
OHMS = {"a-b": 0.01, "b-c": 0.25}


def circuit(write):
    graph, file = nx.Graph(), io.BytesIO()
    graph.add_weighted_edges_from([("a", "b", 100), ("b", "c", 4)], "resistance")
    write(graph, file)
    return file.getvalue()


@pytest.mark.parametrize(
    ("content", "edges"),
    [
        ("Pipe,Node1,Node2,Length\nP1,a,b,2\nP2,b,c,3\nP3,c,a,1\n", TRIANGLE),
        ('"from" "to" "weight"\n"1" "a" "b" 2\n"2" "b" "c" 3\n"3" "c" "a" 1\n', TRIANGLE),
        (
            '"","V1","V2"\n"1",1,2\n"2",2,3\n"3",3,1\n"4",3,4\n',
            {"1-2": 1, "2-3": 1, "1-3": 1, "3-4": 1},
        ),
        (
            "#tea #cake\n#cake milk\nmilk #tea\nmilk jam\n",
            {"#cake-#tea": 1, "#cake-milk": 1, "#tea-milk": 1, "jam-milk": 1},
        ),
        ("(0, 0) (1, 0) {}\n(0, 0) (0, 1) {}\n", {"(0, 0)-(1, 0)": 1, "(0, 0)-(0, 1)": 1}),
        ("from,to\nCaf\u00e9,Dock\nMill,Cafe\u0301\n", {"Café-Dock": 1, "Café-Mill": 1}),
        ("from,to,resistance\na,b,100\nb,c,4\n", OHMS),
        *(
            (circuit(write), OHMS)
            for write in (nx.write_edgelist, nx.write_graphml, nx.write_gml, nx.write_gexf)
        ),
    ],
)
def test_labels_mean_what_they_say(files, content, edges):
    assert files.edges(content) == edges
    assert isinstance(load(files.stream(content)), GraphReading)


def test_a_cross_tabulation_is_matched_by_name_and_never_by_position(files):
    table = "from,b,c,d\na,1,1,0\nb,0,1,0\nc,0,0,1\n"
    assert files.edges(table) == {"a-b": 1, "a-c": 1, "b-c": 1, "c-d": 1}
    with pytest.raises(InputError, match="--kind graph"):
        load(files.stream(table))
    with pytest.raises(InputError, match="labels differ"):
        files.edges(",x,y,z\na,0,1,0\nb,0,0,1\nc,1,0,0\n")


def test_names_that_differ_in_case_get_a_note(files):
    assert "only in case" in " ".join(load_graph(files.stream("Bern Chur\nbern Chur\n")).notes)


FLIGHTS = "id,cost,a,b,hours\n7,50,X,Y,2\n8,20,Y,Z,4\n"


@pytest.mark.parametrize(
    ("choices", "weights"),
    [
        ({"ends": ("a", "b")}, [1, 1]),
        ({"ends": ("a", "b"), "weight": "cost"}, [50, 20]),
        ({"ends": (3, 4), "resistance": "hours"}, [0.5, 0.25]),
    ],
)
def test_the_user_chooses_the_columns(files, choices, weights):
    graph = acdm.read_graph(files.stream(FLIGHTS), **choices)
    assert list(graph.edges(data="weight")) == [("X", "Y", weights[0]), ("Y", "Z", weights[1])]


def test_the_user_chooses_the_attribute_and_the_header(files):
    graphml = circuit(nx.write_graphml)
    assert acdm.read_graph(files.stream(graphml), weight="resistance")["a"]["b"]["weight"] == 100
    titled = "my friends\nann bob\nbob cy\n"
    assert len(acdm.read_graph(files.stream(titled))) == 5
    assert list(acdm.read_graph(files.stream(titled), header=True)) == ["ann", "bob", "cy"]


@pytest.mark.parametrize(
    ("content", "choices", "words"),
    [
        (FLIGHTS, {"ends": ("a", "c")}, 'no column "c"'),
        (FLIGHTS, {"ends": "ab"}, "a pair"),
        (FLIGHTS, {"weight": "cost", "resistance": "hours"}, "not both"),
        (circuit(nx.write_gml), {"weight": "length"}, 'No edge has the attribute "length"'),
        ("*Vertices 2\n*Edges\n1 2\n", {"ends": (1, 2)}, "no columns"),
        ("e a b\nf b c\na c e\n", {}, "--ends"),
    ],
)
def test_a_choice_that_is_missing_or_wrong_is_named(files, content, choices, words):
    with pytest.raises(InputError, match=words):
        acdm.read_graph(files.stream(content), **choices)


@pytest.mark.parametrize(
    "text",
    [
        "4 1 | 1\n1 3 | 2\n",
        "[4 1 | 1; 1 3 | 2]",
        r"\left[\begin{array}{cc|c} 4 & 1 & 1 \\ 1 & 3 & 2 \end{array}\right]",
        "x1,x2,b\n4,1,1\n1,3,2\n",
    ],
)
def test_an_augmented_matrix_brings_its_b(files, text):
    reading = load_matrix(files.stream(text))
    assert (reading.matrix.tolist(), reading.rhs.tolist()) == ([[4, 1], [1, 3]], [1, 2])


def test_a_sinogram_is_b_and_other_variables_are_accounted_for(files):
    stored = {"A": np.ones((6, 4)), "m": [[1.0, 3, 5], [2, 4, 6]], "spare": np.eye(2)}
    reading = load_matrix(files.stream(files.mat(stored)))
    assert reading.rhs.tolist() == [1, 2, 3, 4, 5, 6]
    assert any("Not used" in note and "spare" in note for note in reading.notes)


def test_a_right_hand_side_is_matched_by_name(files):
    def given(text):
        return load_rhs(files.stream(text))

    named = given("node,current\nc,-1\na,1\n")
    assert for_nodes(named, ["a", "b", "c"]).vector.tolist() == [1, 0, -1]
    assert for_rows(named, ["a", "c"]).vector.tolist() == [1, -1]
    assert for_nodes(given("2 1.5\n3 -1.5\n"), ["3", "1", "2"]).vector.tolist() == [-1.5, 0, 1.5]
    with pytest.raises(InputError, match='no node "c"'):
        for_nodes(named, ["a", "b"])
    with pytest.raises(InputError, match='no entry for the rows "b"'):
        for_rows(named, ["a", "b", "c"])


def test_rows_with_gaps_are_dropped_and_counted(files):
    table = "town,x,y\nA,1,2\nB,,3\nC,3,NA\nD,4,5\nE,#N/A,1\n"
    reading = load_matrix(files.stream(table), None, Choices(target="y"))
    assert (reading.matrix.tolist(), reading.rhs.tolist()) == ([[1], [4]], [2, 5])
    assert "3 rows were dropped for having a gap." in reading.notes
    assert any('"town"' in note for note in reading.notes if note.startswith("Not used"))


@pytest.mark.parametrize(
    ("content", "name", "words"),
    [
        ("# ash\nbirch 2\ncedar\n# birch\ncedar 3\n", "", "LGL"),
        ("ash pp birch\nbirch pp cedar\n", "trees.sif", "SIF"),
        ("/* made by hand */\ngraph {\n a -- b\n}\n", "", "Graphviz DOT"),
        ("Mat Object: 1 MPI process\nrow 0: (0, 4.)\n", "", "PETSc"),
        ('2 x 2 sparse Matrix of class "dgCMatrix"\n[1,] 4 .\n[2,] . 3\n', "", "R's"),
        ("1.5 1:0.5 3:2\n2 2:1 3:1\n", "", "LIBSVM"),
        ("# name: b\n# type: range\n# base, limit, increment\n1 3 1\n", "", "Octave"),
        ("1,1, 1,1, 4.0\n1,2, 1,1, 1.0\n", "stiff.mtx", "five columns"),
        (b"PAR1\x15\x04", "", "Parquet"),
    ],
)
def test_a_foreign_format_is_refused_by_name(files, content, name, words):
    for reader in (load, load_matrix, load_graph, load_rhs):
        with pytest.raises(InputError, match=words):
            reader(files.stream(content, name))


RING = "1,10,11,2\n2,11,12,4\n3,12,10,5\n"


@pytest.mark.parametrize(
    ("titles", "power", "note"),
    [
        ("line,from_bus,to_bus,weight", 1, 'nor the weight: "line"'),
        ("no,fbus,tbus,R (Ω)", -1, "taken as the resistance; --weight"),
        ("pipe,upstream,downstream,ohms", -1, 'ends were taken to be "upstream", "downstream"'),
        ("id,StartNode,EndNode,seats", 1, "a conductance; --resistance"),
        ("line,from,to,weight\n-,-,-,(S)", 1, "taken for units"),
        ("line,from,to,", 0, '"column 4"'),
        ("line,from,to,year", 0, "--weight"),
    ],
)
def test_an_edge_lists_roles_follow_from_its_cells_and_guesses_are_told(files, titles, power, note):
    reading = load_graph(files.stream(f"{titles}\n{RING}"))
    expected = [("10", "11", 2**power), ("10", "12", 5**power), ("11", "12", 4**power)]
    assert list(reading.graph.edges(data="weight")) == expected
    assert note in " ".join(reading.notes)


def test_numbers_that_could_be_either_pair_of_ends_are_asked_about(files):
    with pytest.raises(InputError, match="--ends"):
        load_graph(files.stream("k,p,q\n1,1,2\n2,2,3\n3,3,1\n4,1,3\n"))


def test_titles_that_pass_for_an_edge_get_a_note(files):
    reading = load_graph(files.stream("person,friend\nann,bob\nbob,cy\n"))
    assert "--header yes" in " ".join(reading.notes)


def test_a_graph_is_read_from_the_sheet_that_is_named(files):
    book = files.xlsx(Old=[["from", "to"], [1, 2], [2, 3]], New=[["from", "to"], [7, 8]])
    assert list(acdm.read_graph(files.stream(book), sheet="New")) == ["7", "8"]


def test_a_resistors_value_may_have_a_prefix(files):
    edges = files.edges("from,to,resistance\na,b,4k7\nb,c,2.5 MΩ\nc,d,220R\nd,e,50\ne,f,8 ohm\n")
    assert [1 / weight for weight in edges.values()] == pytest.approx([4700, 2.5e6, 220, 50, 8])


@pytest.mark.parametrize("mark", ["-", ""])
def test_a_square_table_of_nodes_needs_no_diagonal_and_is_never_an_edge_list(files, mark):
    text = f",a,b,c\na,{mark},2,1\nb,2,{mark},3\nc,1,3,{mark}\n"
    assert files.edges(text) == TRIANGLE
    with pytest.raises(InputError, match='Row 2, column "c" is'):
        files.edges(f",a,b,c\na,0,2,1\nb,2,0,{mark}\nc,1,3,0\n")
