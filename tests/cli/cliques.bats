#!/usr/bin/env bats
load common

@test "at k = 1 the sets are NetworkX's maximal cliques" {
    local python
    for python in /usr/bin/python3 python3 ''; do
        [ -n "$python" ] || skip "NetworkX is not installed"
        if "$python" -c 'import networkx' 2>/dev/null; then break; fi
    done
    "$python" - <<'END'
import networkx as nx

graphs = [nx.gnp_random_graph(n, p, seed=n) for n, p in [(30, 0.8), (90, 0.5), (400, 0.15), (2000, 0.001)]]
graphs += [nx.powerlaw_cluster_graph(1500, 12, 0.8, seed=1), nx.les_miserables_graph()]
for i, graph in enumerate(graphs):
    graph = nx.convert_node_labels_to_integers(graph, first_label=1)
    with open(f"{i}.clq", "w") as file:
        print("p edge", len(graph), graph.size(), file=file)
        file.writelines(f"e {u} {v}\n" for u, v in graph.edges)
    with open(f"{i}.expected", "w") as file:
        file.writelines(" ".join(map(str, sorted(clique))) + "\n" for clique in nx.find_cliques(graph))
END
    for i in 0 1 2 3 4 5; do
        plexbench enumerate "$i.clq" -k 1 --min-size 1 --max-solutions 1000000 --threads $((1 + i % 2)) | sort >found
        sort "$i.expected" | cmp - found
    done
}
