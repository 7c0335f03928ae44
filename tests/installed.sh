#!/bin/bash
# Usage: tests/installed.sh BUILD VERSION; `make installcheck` runs it.
# Installs three ways into a scratch directory, and uses each installation from outside the checkout.
set -euo pipefail
build=$(realpath "$1")
version=$2
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
trap 'echo "tests/installed.sh: line $LINENO failed: $BASH_COMMAND" >&2' ERR
set -E

make_here() { "${MAKE:-make}" -s --no-print-directory "$@" >/dev/null; }

# Every style, through the installed sugi.mk and with nothing else on PATH.
draws_every_style() (
  cd "$(mktemp -d "$scratch/use.XXXXXX")"
  cp "$1/share/doc/sugi/examples/player.gv" .
  echo 'include sugi.mk' >Makefile
  for style in layered upward radial cyclic circular; do
    PATH="$1/bin:/usr/bin:/bin" MAKEFLAGS='' make -s -I "$1/include" "player.$style.svg"
    [ "$(grep -c 'class="node"' "player.$style.svg")" -gt 20 ]
  done
)

has_every_part() {
  for tool in "$build"/bin/*; do
    tool=${tool##*/}
    [ "$("$1/bin/$tool" --version)" = "$tool $version" ]
    compgen -G "$1/share/man/man1/$tool.1*" >/dev/null
    grep -qw -e "$tool" "$1/share/bash-completion/completions/$tool"
    head -n 1 "$1"/share/zsh/*/_sugi | grep -qw -e "$tool"
  done
  [ "$("$1/bin/sugi" --print-dot-path)" = "$(realpath "$1")/libexec/sugi" ]
  [ "$(ls "$1/libexec/sugi")" = dot ]
  [ ! -e "$1/bin/dot" ]
  [[ $(echo 'graph { a }' | "$1/libexec/sugi/dot" -v 2>&1) == *sugi-level* ]]
  compgen -G "$1/share/man/man5/sugi-stream.5*" >/dev/null
  compgen -G "$1/share/man/man7/sugi.7*" >/dev/null
}

# Types a line and a tab into a real zsh, and waits for the word that completion should add.
zsh_completes() {
  PATH="$1/bin:$PATH" timeout 60 zsh -f -s "$1/share/zsh/site-functions" "$2" "$3" <<'EOF'
zmodload zsh/zpty
zpty shell zsh -f -i
zpty -w shell "fpath+=(${(q)1}); autoload compinit; compinit -u -D"
zpty -w -n shell "$2"$'\t'
zpty -r shell screen "*$3*"
zpty -d shell
[[ $screen == *$3* ]]
EOF
}

staged="$scratch/a stage"
make_here install BUILD="$1" DESTDIR="$staged" PREFIX=/opt/sugi
has_every_part "$staged/opt/sugi"
draws_every_style "$staged/opt/sugi"
zsh_completes "$staged/opt/sugi" 'sugi --style=cy' clic
zsh_completes "$staged/opt/sugi" 'sugi-level --max-' width
make_here uninstall BUILD="$1" DESTDIR="$staged" PREFIX=/opt/sugi
[ -z "$(find "$staged" ! -type d)" ]
echo "ok: a staged install, and its removal"

make_here dist BUILD="$1"
tar -xzf "$build/sugi-$version.tar.gz" -C "$scratch"
make_here -C "$scratch/sugi-$version" install BUILD=build CC=clang CFLAGS=-O0 \
  prefix="$scratch/from-tarball"
rm -r "$scratch/sugi-$version"
has_every_part "$scratch/from-tarball"
draws_every_style "$scratch/from-tarball"
echo "ok: the tarball"

DPKG_DEB_COMPRESSOR_LEVEL=1 make_here deb BUILD="$1"
package=$build/sugi_${version}_$(dpkg --print-architecture).deb
depends=$(dpkg-deb --field "$package" Depends)
[[ $depends == *libcgraph* && $depends == *libgvc* && $depends == *graphviz ]]
dpkg-deb --extract "$package" "$scratch/from-package"
has_every_part "$scratch/from-package/usr"
draws_every_style "$scratch/from-package/usr"
echo "ok: the Debian package"
