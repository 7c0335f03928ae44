#!/bin/bash
# Usage: tests/clients.sh SUGI; `make check-clients` runs it.
# Has programs that call dot draw with sugi, by the README's lines. Each is run as Debian ships it.
set -Eeuo pipefail
trap 'echo "tests/clients.sh: line $LINENO failed: $BASH_COMMAND" >&2' ERR
PATH=$("$1" --print-dot-path):$PATH
unset SUGIFLAGS
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# Only sugi takes this option, so the colour shows who has drawn.
MARK='#123456'
export SUGIFLAGS="--effort=4 '-Ecolor=$MARK'"

# Fails if two nodes of a drawing in -Tplain overlap.
nodes_are_apart() {
  awk '$1 == "node" { for (n in x) if ((x[n] - $3)^2 < (w[n] + $5)^2 / 4 && (y[n] - $4)^2 < (h[n] + $6)^2 / 4) exit 1
    x[$2] = $3; y[$2] = $4; w[$2] = $5; h[$2] = $6 }' "$1"
}

cat >shapes.h <<'END'
/** @file */
struct Point { int x, y; };
class Shape { public: Point centre; virtual double area(); };
class Circle : public Shape { public: double radius; };
class Square : public Shape { public: Point corner; };
inline int leaf() { return 1; }
inline int trunk() { return leaf(); }
END
for format in png svg; do
  printf '%s\n' QUIET=YES WARN_AS_ERROR=FAIL_ON_WARNINGS EXTRACT_ALL=YES GENERATE_LATEX=NO HAVE_DOT=YES \
    DOT_MULTI_TARGETS=YES CALL_GRAPH=YES UML_LOOK=YES DOT_IMAGE_FORMAT=$format HTML_OUTPUT=$format |
    SUGIFLAGS='--effort=4 -Eclass=by_sugi' doxygen -
  grep -q '<area .*href=".*classCircle.html"' $format/classShape__inherit__graph.map
done
[ "$(head -c 4 png/classShape__inherit__graph.png | tail -c 3)" = PNG ]
grep -q 'edge by_sugi' svg/classShape__inherit__graph.svg
echo "ok: Doxygen"

cat >classes.puml <<'END'
@startuml
package shapes {
  class Shape {
    +area() : double
  }
  Shape <|-- Circle
  Shape <|-- Square
}
Canvas "1" *-- "many" Shape : holds >
Canvas -> Pen
Pen ..> Pen : dips
note right of Circle : round
@enduml
END
# PlantUML takes only positions from dot, so here a wider ranksep shows who has drawn.
plantuml_draws() {
  GRAPHVIZ_DOT=$(command -v dot) JAVA_TOOL_OPTIONS='-XX:TieredStopAtLevel=1 -XX:+UseSerialGC' \
    SUGIFLAGS=$1 plantuml -failfast2 -tsvg -pipe <classes.puml 2>plantuml.err
}
plantuml_draws '' >classes.svg
for text in shapes Canvas Circle holds many dips round; do grep -q ">$text<" classes.svg; done
[[ $(cat classes.svg plantuml.err) != *@(Exception|Dot Executable)* ]]
[ "$(plantuml_draws '--effort=4 -Granksep=3' | cksum)" != "$(cksum <classes.svg)" ]
echo "ok: PlantUML"

cat >shapes.py <<'END'
class Shape:
    name: str = ""
    def area(self, unit: str) -> float: ...
class Circle(Shape):
    radius: float = 1.0
    def scale(self, factor: float, about_point: tuple) -> None: ...
class Square(Shape):
    def __init__(self) -> None:
        self.inner = Circle()
END
/usr/bin/pyreverse -o svg shapes.py >/dev/null
/usr/bin/pyreverse -o plain shapes.py >/dev/null
grep -q "$MARK" classes.svg
grep -q about_point classes.svg
[ "$(grep -c ^node classes.plain)" -eq 3 ]
nodes_are_apart classes.plain
echo "ok: pyreverse"

/usr/bin/python3 - <<'END'
import graphviz, json, subprocess, tempfile
assert graphviz.version() >= (2, 40)
graph = graphviz.Digraph("g")
graph.edges(["ab", "ac", "bd", "cd"])
assert open(graph.render(format="png"), "rb").read(4) == b"\x89PNG"
assert json.loads(graph.pipe(format="json"))["edges"][0]["color"] == "#123456"
assert b"sugi" not in graph.pipe(format="json")
with tempfile.NamedTemporaryFile() as held:
    subprocess.run(["dot", "-Tsvg", "-o", held.name], input=graph.source.encode(), check=True)
    assert b"</svg>" in held.read()
graph.engine = "circo"
assert "#123456" not in graph.pipe(format="dot", encoding="utf-8")
try:
    graphviz.Source("digraph {").pipe(format="svg", quiet=True)
    raise SystemExit("bad input went unnoticed")
except graphviz.CalledProcessError as error:
    assert b"syntax error" in error.stderr
END
echo "ok: python3-graphviz"
