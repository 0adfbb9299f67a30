#!/usr/bin/env bats
load common

# Usage: facts FILE.svg   Parses the file as XML, and prints as JSON what a reader would see in it.
facts() {
    python3 "$FIXTURES/read-picture.py" "$1" | tee /dev/stderr
}

# Usage: party SIZE   All pairs of 1 to SIZE, but for 1 2, 3 4 and so on.
party() {
    awk -v n="$1" 'BEGIN { for (i = 1; i <= n; i++) for (j = i + 1 + i % 2; j <= n; j++) print i, j }'
}

@test "a node drawing has the members, their ties and missing ties, and the neighbours" {
    printf '%s\n' 'a b' 'a c' 'a d' 'a e' 'b c' 'b d' 'b e' 'c d' 'c e' 'x a' 'x d' 'y b' 'y z' >graph.txt
    plexbench solve graph.txt -k 2 --draw group.svg
    facts group.svg | jq -e '.members == ["a", "b", "c", "d", "e"] and .missing == [["d", "e"]] and
        (.ties | length) == 9 and .neighbors == {x: ["a", "d"], y: ["b"]} and
        (.text | test("2-plex of 5 vertices, 1 of 10 ties missing.*Its 2 neighbours.*A maximum 2-plex"))'
}

@test "a large set is a matrix, and a huge one a part of its matrix" {
    { party 22 && printf '%s\n' '30 5' '30 8'; } >graph.txt
    plexbench solve graph.txt -k 2 --draw group.svg
    facts group.svg | jq -e '(.members | length) == 22 and (.ties | length) == 220 and
        .missing == ([range(1; 22; 2) | [., . + 1] | map(tostring) | sort] | sort) and .neighbors == {"30": ["5", "8"]}'
    party 400 >graph.txt
    plexbench solve graph.txt -k 2 --draw group.svg
    [ "$(wc -c <group.svg)" -lt 50000 ]
    facts group.svg 2>/dev/null | jq -e '(.missing | length) == 60 and
        (.text | test("200 of 79800 ties missing.*Only 120 of the 400 members"))'
}

@test "of a hub's neighbours, those with the most ties are drawn" {
    { seq -f '1 %.0f' 2 100000 && printf '%s\n' '2 3' '2 4' '3 4' '99999 3'; } >graph.txt
    plexbench solve graph.txt -k 1 --draw group.svg
    [ "$(wc -c <group.svg)" -lt 10000 ]
    facts group.svg | jq -e '(.neighbors | length) == 16 and .neighbors["99999"] == ["1", "3"] and
        (.text | test("Of its 99996 neighbours"))'
}

@test "a hub's ties are counted for members that have no other, and its first neighbours are drawn" {
    seq -f '1 %.0f' 2 1000 >graph.txt
    plexbench enumerate graph.txt -k 2 --containing 3 --containing 900 --draw group.svg
    facts group.svg | jq -e '.missing == [["3", "900"]] and (.neighbors | keys | map(tonumber) | sort) == [2, range(4; 19)] and
        (.text | test("1 of 3 ties missing.*Of its 997 neighbours"))'
}

@test "a node drawing has few neighbours if each has many ties" {
    party 24 >graph.txt
    plexbench solve graph.txt -k 1 --draw group.svg
    facts group.svg | jq -e '[.neighbors[] | length] == [range(7) | 11] and (.text | test("Of its 12 neighbours, the 7 "))'
}

@test "labels and the graph's name stay text, and a long label keeps its ends" {
    long=start$(printf 'я%.0s' {1..400})end
    printf 'source,target\n<b>&amp;,]]>\n]]>,%s\n%s,c\xc2\x9b\xef\xbf\xbf\xe2\x80\xaed\n' "$long" "$long" >$'<i>\x01\xff.csv'
    plexbench solve ./*.csv -k 4 --draw group.svg
    facts group.svg | jq -e --arg long "$long" '(.members | sort) == ["<b>&amp;", "]]>", "c???d", $long] and
        (.text | test("startя{1,20}…я{1,20}end") and contains("<i>??:"))'
}

@test "a picture says what is not proved or not complete" {
    plexbench solve keller4 -k 3 --steps 100 --draw group.svg
    grep 'not proved maximum' group.svg
    exits 0 'one group of 3' plexbench solve hamming6-4 -k 2 --all --max-solutions 3 --draw group.svg
    grep 'The list is not complete' group.svg
}

@test "a page of thousands of groups is bounded, and says so" {
    party 24 >graph.txt
    plexbench solve graph.txt -k 1 --all --max-solutions 5000 --draw groups.html >list 2>log
    drawn=$(grep -c '<template data-number' groups.html)
    [ "$drawn" -gt 1000 ]
    grep "the $drawn largest of the 4096" log
    grep "only the $drawn largest of these 4096" groups.html
    [ "$(wc -c <groups.html)" -lt 9000000 ]
}

@test "the file is checked before the search, and never left half-written" {
    exits 2 '.svg or .html' plexbench solve keller5 -k 3 --solver bnb --draw group.png
    exits 2 'absent/group.svg: cannot write' plexbench solve keller5 -k 3 --solver bnb --draw absent/group.svg
    mkdir out out/folder.svg
    exits 2 'Is a directory' plexbench solve keller5 -k 3 --solver bnb --draw out/folder.svg
    echo old >out/group.svg
    exits 1 'out/group.svg: cannot write' bash -c 'ulimit -f 1 && plexbench solve keller4 -k 2 --steps 99 --draw out/group.svg'
    [ "$(cat out/group.svg)" = old ]
    [ "$(find out -type f)" = out/group.svg ]
}

@test "the page lists, finds and shows groups" {
    command -v chromium || skip 'chromium is not installed'
    tag='</script></template><img src=x>'
    printf '%s\n' source,target Al,Bo Bo,Cy Al,Cy "Cy,$tag" "Di,$tag" Cy,Di "Zoë,$tag" Zoë,Di >graph.csv
    plexbench solve graph.csv -k 1 --all --draw groups.html
    { cat groups.html && echo "<script>$(cat "$FIXTURES/browser-check.js")</script>"; } >check.html
    chromium --headless --no-sandbox --disable-background-networking --host-resolver-rules='MAP * ~NOTFOUND' \
        --user-data-dir="$PWD/profile" --dump-dom "file://$PWD/check.html" | sed -n 's/.*RESULT \(.*\) END.*/\1/p' | tee seen.json
    [ -s seen.json ]
    jq -e --arg tag "$tag" '.first == {listed: 3, heading: "Group 1: 1-plex of 3 vertices, no tie missing", members: ["Al", "Bo", "Cy"]} and
        .part.listed == 1 and .part.members == ["Di", "Zoë", $tag] and .nobody == {listed: 0, heading: null, members: []} and
        .second.members == ["Cy", "Di", $tag] and .address == "#group-2" and .saved == {members: 3, errors: 0} and
        .clicked.label == $tag and .clicked.listed == 2 and .injected == 0' seen.json
}
