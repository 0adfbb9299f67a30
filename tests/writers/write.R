# Writes the graphs of write.py again, from R.
suppressMessages(library(igraph))
invisible(Sys.setlocale("LC_CTYPE", "C.UTF-8"))

for (folder in list.dirs(commandArgs(TRUE)[1], recursive = FALSE)) {
    setwd(folder)
    vertices <- read.csv("truth-vertices.csv", colClasses = "character")
    text <- setNames(read.csv("truth-edges.csv", colClasses = "character"), c("from", "to"))
    graph <- graph_from_data_frame(text, directed = FALSE, vertices = vertices)
    # Numbers as doubles, which R prints as 1e+05.
    edges <- if (anyNA(suppressWarnings(as.numeric(unlist(text))))) text else
        data.frame(lapply(text, as.numeric))
    weighted <- cbind(edges, weight = seq_len(nrow(edges)) %% 5 + 1)
    adjacency <- as_adjacency_matrix(graph, sparse = FALSE)

    write.csv(edges, "l-r.csv")
    write.csv2(cbind(edges, weight = 0.5), "l-r-semicolons.csv")
    write.table(edges, "l-r.txt")
    write.table(weighted, "l-r-weighted.txt")
    write.table(as_edgelist(graph), "l-r-unnamed.txt")
    write.csv(as_edgelist(graph), "l-r-unnamed.csv")
    write.csv(adjacency, "li-r-matrix.csv")
    write.table(adjacency, "li-r-matrix.txt")
    write.csv(unname(adjacency), "i-r-matrix-unnamed.csv")
    write.table(unname(adjacency), "i-r-matrix-unnamed.txt")
    Matrix::writeMM(as_adjacency_matrix(graph), "i-r.mtx")
    write_graph(graph, "n-r-igraph.edges")
    write_graph(graph, "i-r-igraph.net", "pajek")
    write_graph(graph, "li-r-igraph.gml", "gml")
    write_graph(graph, "li-r-igraph.graphml", "graphml")
    if (basename(folder) != "spaces") write_graph(graph, "l-r-igraph.ncol", "ncol")
}
