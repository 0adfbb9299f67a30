"""Writes each graph into a folder of its own: truth.json, and then one file for each writer.

A file's name says what its format keeps: KEEPS-writer.suffix, where KEEPS has `l` for the labels and
`i` for isolated vertices, or is `n`. Without `l` the vertices are numbers, in the order of truth.json.
"""
import json
import os
import random
import sys
import warnings

import igraph
import networkx as nx
import numpy
import pandas
import scipy.io


def graphs():
    sparse = nx.gnm_random_graph(40, 45, seed=1)  # has isolated vertices
    yield "sparse", sparse
    yield "karate", nx.karate_club_graph()
    yield "lesmis", nx.les_miserables_graph()
    yield "florentine", nx.florentine_families_graph()
    yield "petersen", nx.petersen_graph()
    yield "path", nx.path_graph(12)
    yield "star", nx.star_graph(9)
    yield "complete", nx.complete_graph(5)
    yield "dense", nx.gnp_random_graph(300, 0.3, seed=2)
    yield "directed", nx.gnm_random_graph(30, 90, seed=3, directed=True)
    yield "round", nx.relabel_nodes(nx.gnm_random_graph(20, 60, seed=4), lambda v: 100000 * (v + 1))
    names = ["Zoë", "O'Neil", "a&b", "<x>", "李", "Smith,J", "x;y"] + [f"n{v}" for v in range(13)]
    odd = nx.relabel_nodes(nx.gnm_random_graph(20, 50, seed=5), dict(enumerate(names)))
    weights = random.Random(6)
    nx.set_edge_attributes(odd, {edge: weights.random() for edge in odd.edges}, "weight")
    yield "odd", odd
    yield "spaces", nx.davis_southern_women_graph()


def write_networkx(graph, spaces):
    if not spaces:  # NetworkX cannot read these back either
        nx.write_edgelist(graph, "l-nx.edgelist")
        nx.write_weighted_edgelist(graph, "l-nx-weighted.edgelist")
        nx.write_adjlist(graph, "li-nx.adjlist")
    bare = graph.copy()
    bare.graph.clear()
    nx.write_gml(bare, "li-nx.gml")
    nx.write_graphml(bare, "li-nx.graphml")
    nx.write_gexf(bare, "li-nx.gexf")
    nx.write_pajek(bare, "li-nx.net")
    if not graph.is_directed():
        numbered = nx.convert_node_labels_to_integers(graph)
        nx.write_graph6(numbered, "i-nx.g6")
        nx.write_sparse6(numbered, "i-nx.s6")


def write_arrays(graph):
    edges = nx.to_pandas_edgelist(graph)
    edges.to_csv("l-pandas.csv")
    edges.to_csv("l-pandas-no-index.csv", index=False)
    edges.to_csv("l-pandas.tsv", sep="\t")
    pandas.DataFrame(list(graph.edges)).to_csv("l-pandas-unnamed.csv")
    nx.to_pandas_adjacency(graph).to_csv("li-pandas-matrix.csv")
    nx.to_pandas_adjacency(graph).to_csv("li-pandas-matrix-no-index.csv", index=False)
    numpy.savetxt("i-numpy-matrix.txt", nx.to_numpy_array(graph))
    if isinstance(next(iter(graph)), int):
        numpy.savetxt("l-numpy.txt", list(graph.edges))
    scipy.io.mmwrite("i-scipy.mtx", nx.to_scipy_sparse_array(graph))
    scipy.io.mmwrite("i-scipy-dense.mtx", nx.to_numpy_array(graph))


def write_igraph(graph, spaces):
    place = {v: i for i, v in enumerate(graph)}
    pairs = [(place[u], place[v]) for u, v in graph.edges]
    other = igraph.Graph(len(graph), pairs, directed=graph.is_directed())
    other.write_edgelist("n-igraph.edges")
    other.write_adjacency("i-igraph.adjacency")
    other.write_pajek("i-igraph.net")
    other.write_gml("i-igraph.gml")
    other.vs["name"] = [str(v) for v in graph]
    if not spaces:
        other.write_ncol("l-igraph.ncol")
    other.write_gml("li-igraph.gml")
    other.write_graphml("li-igraph.graphml")
    other.write_graphmlz("li-igraph.graphmlz")


warnings.simplefilter("ignore")
for name, graph in graphs():
    os.mkdir(os.path.join(sys.argv[1], name))
    os.chdir(os.path.join(sys.argv[1], name))
    with open("truth.json", "w") as truth:
        json.dump({"vertices": [str(v) for v in graph],
                   "edges": [[str(u), str(v)] for u, v in graph.edges]}, truth)
    pandas.DataFrame({"name": list(graph)}).to_csv("truth-vertices.csv", index=False)
    pandas.DataFrame(list(graph.edges)).to_csv("truth-edges.csv", index=False)
    write_networkx(graph, name == "spaces")
    write_arrays(graph)
    write_igraph(graph, name == "spaces")
