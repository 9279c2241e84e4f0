#!/usr/bin/env bats
# The Markdown pages: their links, and that they leave out no page or option.

load common

setup() {
    [[ -z $SANITIZED ]] || skip 'these tests only read'
    cd "$ROOT" || return
}

outside_fences() {
    awk '/^```/ { fenced = !fenced; next } !fenced' "$1"
}

# anchors PAGE: those that GitHub makes of its headings.
anchors() {
    outside_fences "$1" | sed -n 's/^##* //p' | LC_ALL=C tr '[:upper:] ' '[:lower:]-' |
        LC_ALL=C tr -dc 'a-z0-9_\n-' | awk '{ print $0 (seen[$0] ? "-" seen[$0] : ""); seen[$0]++ }'
}

# broken_links PAGE...
broken_links() {
    local page link target
    for page in "$@"; do
        while read -r link; do
            target=$(dirname "$page")/${link%%#*}
            [[ $link != '#'* ]] || target=$page
            if [[ ! -e $target ]] ||
                { [[ $link == *'#'* ]] && ! anchors "$target" | grep -qxFe "${link#*#}"; }; then
                echo "$page: $link"
            fi
        done < <(outside_fences "$page" | grep -o '\]([^):]*)' | sed 's/^..//; s/.$//' | sort -u)
    done
}

@test "every relative link and anchor resolves" {
    run -0 broken_links README.md {checker,instances,tests}/*.md
    [ -z "$output" ]
    cd "$BATS_TEST_TMPDIR"
    echo $'# A `--b` c\n[1](#a---b-c) [2](#a) [3](page.md#a---b-c) [4](gone.md) [5](https://a.b)' >page.md
    [ "$(broken_links page.md | LC_ALL=C sort)" = $'page.md: #a\npage.md: gone.md' ]
}

@test "the README is short, and lists every page" {
    local page
    (($(wc -l <README.md) <= 160))
    for page in {checker,instances,tests}/*.md; do
        grep -F "| [$page]($page) |" README.md
    done
}

@test "the manual has every option of --help" {
    local option count=0
    for option in $("$MWIS" --help | sed -nE 's/^  (-., )?(--[a-z-]+).*/\2/p'); do
        sed -n '/^## Options/,/^## Rows/p' checker/manual.md | cut -d '|' -f 2 | grep -e "${option}[ \`]"
        count=$((count + 1))
    done
    ((count >= 30))
}
