#!/usr/bin/env bash
# The installed tools need neither the source nor the build tree, and every data file is among them.
# shellcheck source=tests/support.sh
. "$SOURCE/tests/support.sh"

staged() { env -u MAKEFLAGS make -s -C "$BUILD" "$1" prefix=/opt/wcskit DESTDIR="$PWD/stage"; }
check "make install takes prefix and DESTDIR" staged install
cp -a stage/opt/wcskit moved
check "make uninstall works" staged uninstall
check "and leaves no file" test -z "$(find stage ! -type d)"
export PATH=$PWD/moved/bin:${PATH#"$BUILD:"}
data=moved/share/wcskit

same_files() { diff <(cd "$SOURCE" && find "$1" -type f ! -name local.am | sort) <(cd $data && find "$1" -type f | sort); }
for folder in hardware isa schemas; do
    [ ! -d "$SOURCE/$folder" ] || check "all of $folder is installed" same_files $folder
done
check "all of the examples are installed" diff -r "$SOURCE/examples" moved/share/doc/wcskit/examples
for file in man/man1/wcs.1 man/man5/wcs-language.5 bash-completion/completions/wcsld vim/vimfiles/syntax/wcsuc.vim; do
    check "so is $file" test -s "moved/share/$file"
done

# Those to the tests, the benchmark and the header's source need the source tree.
links_hold() {
    local page link count=0

    while IFS=: read -r page link; do
        [[ $link =~ ^https?:|^\.\./(tests|bench|api) ]] && continue
        [ -e "${page%/*}/$link" ] || { echo "$page: $link is missing" && return 1; }
        count=$((count + 1))
    done < <(grep -oP '\]\(\K[\w./:-]+(?=[)#])' moved/share/doc/wcskit/{README.md,docs/*.md})
    [ $count -gt 100 ]
}
check "the installed manual's links lead to files" links_hold

hides_its_own_names() { nm -g --defined-only moved/lib/libwcskit.a >names && ! grep ' [A-Z] ' names | grep -v ' wcskit_'; }
check "the library has only the header's names" hides_its_own_names
finds_the_header() { test -f "$(PKG_CONFIG_PATH=moved/lib/pkgconfig pkg-config --variable=includedir wcskit)/wcskit.h"; }
check "pkg-config follows the move" finds_the_header

check "so is what make prepared" diff -r "$BUILD/prepared" $data/prepared
check "a shipped set runs" exits 0 env WCSKIT_CACHE=cache wcs run level6 "$SOURCE/examples/level6/hello.s"
check "without being assembled" test ! -e cache

cp "$SOURCE"/examples/model43/multiply.* .
check "wcsa assembles" exits 0 wcsa multiply
check "wcsld loads" exits 0 wcsld multiply.WO -MODE sequential
check "wcs runs it" prints "B0 = 0xAAD1E" wcs sim -m model43 wcs-cpu0.json --engine native -x multiply.sim
echo "oops: 1" >>$data/hardware/model43/machine.yaml
check "it is the installed description that wcs reads" refuses 1 "$data/hardware/model43/machine.yaml" wcs check model43
