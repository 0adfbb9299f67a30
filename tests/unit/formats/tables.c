/* Delimited files: tables of edges, matrices and lists. */
#include "loading.h"

Test(tables, take_the_ends_that_data_and_names_show) {
    READS(
        {"20 1 2\n40 1 3\n60 2 3\n80 3 4\n", "1-2 1-3 2-3 3-4", .note = "columns 2 and 3"},
        {"w,to,from\n1,a,b\n1,b,c\n", "a-b b-c", .note = "ignored: column 1 ('w')"},
        {"source_type,target_type,source,target\nx,y,a,b\ny,x,b,c\n", "a-b b-c",
         .note = "3 ('source')"},
        {",0,1,2\n0,1,2,5\n1,1,3,7\n2,2,3,9\n", "1-2 1-3 2-3", .note = "columns 2"},
        {"\"V1\" \"V2\"\n\"1\" 0 1\n\"2\" 0 2\n\"3\" 0 3\n", "0-1 0-2 0-3", .note = "2 ('V1')"},
        {"from to\n1 2 0.5\n2 3 0.7\n3 4 0.2\n", "1-2 2-3 3-4", .note = "1 ('from')"},
        {"1,2,6\n2,4,3\n3,4,6\n", "1-2 2-4 3-4", .note = "columns 1 and 2"},
        {"0 1 3\n0 2 1\n0 3 2\n", "0-1 0-2 0-3", .note = "perhaps weights"},
        {"ann,tea,5\nann,rum,3\nbob,tea,4\n", "ann-rum ann-tea bob-tea", .note = "columns 1 and 2"},
        {"# id src dst\n7 a b\n9 b c\n", "a-b b-c", .note = "2 ('src')"},
        {"1 2 likes x\n2 3 cites x y\n1 3 likes\n", "1-2 1-3 2-3", .note = "columns 1 and 2"},
        {"1 2 0,5\n2 3 0,7\n", "1-2 2-3", .note = "column 3"},
        {"id,name\n1,ash\n", "1-ash", .note = "numbers and the other text"});
}

Test(tables, tell_names_and_titles_from_edges) {
    READS(
        {"u,v\nv,w\nu,w\n", "u-v u-w v-w", .note = NULL},
        {"node1,node2\nv1,v2\nv2,v3\n", "v1-v2 v2-v3", .note = "column names"},
        {"from,to\nto,be\n", "be-to", .note = "column names"},
        {"0,1\na,b\nb,c\n", "a-b b-c", .note = "column names"},
        {"0,1\n1,2\n", "0-1 1-2", .note = "--header yes"},
        {"0,1\n1,2\n", "1-2", .options.header = HEADER_YES},
        {"9 1 2\n20 1 2\n40 1 3\n60 2 3\n80 3 4\n", "1-2 1-3 2-3 3-4",
         .options.header = HEADER_YES},
        {",1,2\n20,1,3\n40,2,3\n60,3,4\n80,2,4\n", "1-2 1-3 2-3 2-4 3-4", .options.columns = "2,3"},
        {"t,u,v\n#DIV/0!,1,2\n20,1,3\n40,2,3\n", "1-2 1-3 2-3", .note = "2 ('u')"},
        {"t,u,v\nsoon,1,2\n20,1,3\n40,2,3\n", "1-2 1-3 2-3", .note = "2 ('u')"},
        {"Title\nsubject\tpredicate\tobject\na\tis\tb\nb\tis\tc\nc\tis\ta\n", "a-b a-c b-c",
         .note = "title"},
        {"Nodes: 3\nEdges: 2\n1 2\n2 3\n", "1-2 2-3", .note = "title"},
        {"#source,target\na,b\nb,c\n", "a-b b-c", .note = NULL},
        {"#a b\na c\nb c\n", "a-c b-c", .note = "taken as a comment"});
}

Test(tables, follow_the_columns_option) {
    READS({"time,id1,id2\n7,1,2\n8,1,3\n", "2-7 3-8", .options.columns = "ID2,time"},
          {"p,q,r\nx,y,z\ny,z,w\n", "w-y x-z", .options.columns = "p,r"},
          {"\"a,b\",c,d\n1,2,3\n", "1-3", .options.columns = "\"a,b\",d"},
          {"1 2 3\n1 4 5\n", "2-3 4-5", .options.columns = "2,3"},
          {"gr\xf6\xdf"
           "e,to,x\n1,2,3\n",
           "1-3", .options.columns = "größe,x"},
          {"a b 1 0\nb c 0 1\n", "a b-c", .options = {.columns = "1,2,4", .drop_zeros = true}});
}

Test(tables, follow_rfc_4180) {
    READS({"from,to\n\"a\r\nb\",c\r\nd,\"a\nb\"\r\n", "c-a␊b d-a␊b", .note = "line break"},
          {"from,to,x\na,b,\"1\n\n#2\nc,d\"\nb,c,\n", "a-b b-c", .note = "line 2"},
          {"from,to\n\"a \"\"b\"\"\",\"c,\"\n", "c,-a \"b\"", .note = NULL},
          {"\"from\" \"to\"\n\"1\" \"a \\\"b\\\"\" \"c\"\n", "c-a \"b\"", .note = NULL},
          {"from,to,x\na,b,\"5\nb,c,y\n", "a-b b-c", .note = "stray quote"},
          {"from,to\nLee, B,c\nc,d\nd,e\n", "B-Lee c-d d-e", .note = "lacked its quotes"});
}

Test(tables, note_and_drop_zero_weights) {
    READS({"1 2 0\n2 3 0.5\n", "1-2 2-3", .note = "--drop-zeros"},
          {"1 2 0.0\n2 3 0.5\n", "1 2-3", .options.drop_zeros = true},
          {"1 2 {'weight': 0}\n2 3 {'weight': 2, 'c': 0}\n", "1 2-3", .options.drop_zeros = true},
          {"p edge 3 2\ne 1 2 0\ne 2 3 4\n", "1 2-3", .options.drop_zeros = true},
          {"3 2 1\n2 0\n1 0 3 4\n2 4\n", "1 2-3", .options.drop_zeros = true});
}

Test(tables, read_legacy_code_pages) {
    READS({"from,to\n\xe9,\x80\n", "é-€", .note = "Windows-1252"},
          {"from,to\n\xc3\xa9,a\ne\xcc\x81,a\n", "a-\xc3\xa9 a-e\xcc\x81",
           .note = "different vertices"},
          {"from,to\n\xe4,\xe0\n", "а-д", .options.encoding = "CP1251"},
          {"\xef\xbb\xbf"
           "from,to\né,a\n",
           "a-é", .options.encoding = "CP1251"});
}

Test(tables, read_matrices) {
    READS(
        {"0 1 0\n1 0 1\n0 1 0\n", "1-2 2-3", .note = "matrix"},
        {"3 3\n0 1 0\n1 0 1\n0 1 0\n", "1-2 2-3", .note = "matrix"},
        {"0,.5,0,\n.5,0,2,\n0,2,0,\n", "1-2 2-3", .note = "matrix"},
        {"a b c\nFALSE TRUE FALSE\nTRUE NA FALSE\nFALSE FALSE FALSE\n", "a-b c", .note = "matrix"},
        {"a 0 1 0\nb 0 0 1\nc 0 0 0\n", "a-b b-c", .note = "matrix"},
        {"id;A;B;C\nB;1;0;1\nA;0;1;0\nC;0;1;0\n", "A-B B-C", .note = "matrix"},
        {"%%MatrixMarket matrix array real symmetric\n3 3\n0\n1\n0\n0\n2\n0\n", "1-2 2-3",
         .note = "weights"},
        {"1 2 1\n1 3 1\n2 3 1\n", "1-2 1-3 2-3", .note = "columns 1 and 2"},
        {"0 2\n3 0\n", "1-2", .options.format = FORMAT_MATRIX});
}

Test(tables, read_lists) {
    READS({"a b c\nb c\nc\nz\n", "a-b a-c b-c z", .note = "adjacency list"},
          {"1: [2, 3]\n2: [3]\n", "1-2 1-3 2-3", .note = "adjacency list"},
          {"4 4\n1 2 3\n2 1 3\n3 1 2 4\n4 3\n", "1-2 1-3 2-3 3-4", .note = "adjacency list"},
          {"1 2 3\n4 5 6 7\n", "1-2 1-3 4-5 4-6 4-7", .options.format = FORMAT_ADJACENCY_LIST},
          {"a pp b c\nb pp c\nz\n", "a-b a-c b-c z", .note = "SIF"},
          {"a a\tpp\tb\nb\tpd\tc\td\n", "b-c b-d b-a a", .options.format = FORMAT_SIF});
}

Test(tables, refuse_what_is_not_clear) {
    REFUSES({"x,p,q,r,s\n.5,a,b,e,f\n.5,b,c,f,g\n.5,a,c,g,h\n", 1, .cause = "--columns 2,3"},
            {"id,city,size\na,p,1\nb,q,7\nc,r,3\nd,s,9\ne,t,4\nf,p,8\n", 1, .cause = "not clear"},
            {"time,id1,id2\n", 1, .cause = "no edge"},
            {"ash,elm\n", 1, "no edge", {.columns = "ash,elm"}},
            {"ash,elm\na,b\nb,c\n", 1, .cause = "--header yes"},
            {"a b c d\nb c d e\nc a e b\nd a b e\ne a c d\n", 1, .cause = "--format adjlist"},
            {"1 2 3\n2 3 5\n4 5 6 7\n", 3, .cause = "--format adjlist"},
            {"a\tpp\tb\tc\nb\tpd\tc\nz\nx\tpp\ta\n", 1, .cause = "--format sif"},
            {"Al Li Bo Wu\nBo Wu Cy Xu\nAl Li Cy Xu\n", 1, .cause = "need quotes"},
            {"a b\nb c d\nc a\n", 2, .cause = "need quotes"},
            {"1 2\n2 NA\n3 1\n", 2, .cause = "missing"},
            {"time,id1,id2\ns,nr,code\n10,1,2\n20,1,3\n40,2,3\n", 2, .cause = "'nr'"},
            {"1 2\n2 1.23457e+06\n3 1\n", 2, .cause = "rounded"},
            {"1,2\n2,\n3,1\n", 2, .cause = "two ends"},
            {"from,to,x\na,b,\"1\n2\"\n\"c,d\n", 4, .cause = "quote"},
            {"from,to\né,a\n\xe9,a\n", 3, .cause = "not UTF-8"},
            {"0 1 1 0\n1 0 1 0\n1 1 0 1\n", 1, .cause = "square"},
            {"0 1 1 0\n1 0 1 0\n1 1 0 1\n0 0 1\n", 4, .cause = "this row has 3"},
            {",x,y,z\na,1,0,1\nb,0,1,1\nc,1,1,1\n", 1, .cause = "two-mode"},
            {"t,a,b\n1,2,3\n", 1, "'c' is not", {.columns = "a,c"}},
            {"t,a,b\n1,2,3\n", 1, "from 1 to 3", {.columns = "1,4"}},
            {"t,a,b\n1,2,3\n", 0, "twice", {.columns = "2,a"}},
            {"p edge 2 1\ne 1 2\n", 0, "only in a table", {.columns = "1,2"}},
            {"1 2\n", 0, "iconv -l", {.encoding = "none"}});
}

Test(tables, refuse_other_formats_by_name) {
    REFUSES({"[[1,2],[2,3]]\n", 1, .cause = "JSON"}, {"graph G {\n1 -- 2;\n}\n", 1, .cause = "DOT"},
            {"# a\nb 1.5\nc 2.5\n# b\nc 0.5\n", 2, .cause = "LGL"},
            {"3\n0 2\n1 1\n2 1\n0 1\n0 2\n", 1, .cause = "NDE"},
            {"1 2 2 3\n2 2 1 3\n3 3 1 2 4\n4 1 3\n", 1, .cause = "degrees"},
            {"dl n=2\nformat = edgelist1\ndata:\n1 2\n", 1, .cause = "UCINET"},
            {"\x93NUMPY\1", 0, .cause = "NumPy"});
}

/* In the first rows, few of so many labels meet again. */
Test(tables, look_further_when_the_first_rows_do_not_tell) {
    enum { ROWS = 40000 };
    struct text text = {0};
    struct random random = random_stream(1, 0);
    for (uint32_t row = 0; row < ROWS; row++)
        text_printf(&text, "%u %u %u\n", 5000000 + random_below(&random, 999), row / 2 * 7,
                    (ROWS - row) / 2 * 7 + 70 * (row % 2));
    struct load_report report;
    plex_graph *graph = load_with(text.data, text.length, (struct load_options){0}, &report, NULL);
    cr_assert(graph && has_note(&report, "columns 2 and 3"));
    plex_graph_free(graph);
    text_free(&text);
}

Test(tables, do_not_take_two_counts_for_the_ends) {
    struct text text = {0};
    struct random random = random_stream(1, 0);
    text_add(&text, "asker,helper,votes,posts\n");
    for (uint32_t row = 0; row < 300; row++) {
        uint32_t votes = random_below(&random, 60);
        text_printf(&text, "a%u,h%u,%u,%u\n", row, row * 7 % 290, votes, random_below(&random, 60));
    }
    struct load_report report;
    plex_error error;
    cr_assert(!load_with(text.data, text.length, (struct load_options){0}, &report, &error));
    cr_expect(strstr(error.message, "pass --columns 1,2") && strstr(error.message, "--columns 3,4"),
              "%s", error.message);
    text_free(&text);
}

Test(tables, read_more_labels_than_the_cache_holds) {
    enum { N = 40000 };
    struct text text = {0};
    text_add(&text, "from,to");
    for (uint32_t v = 0; v < N; v++)
        text_printf(&text, "\nv%u,vertex number %u", v, v / 2);
    plex_graph *graph = load_bytes(text.data, text.length, NULL);
    cr_assert(graph && graph->n == N + N / 2 && graph->m == N &&
              adjacent_labels(graph, "v39999", "vertex number 19999"));
    plex_graph_free(graph);
    text_free(&text);
}
