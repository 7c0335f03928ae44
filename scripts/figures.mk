# The README's pictures. `make figures` runs this in man/figures.

include ../../scripts/sugi.mk
vpath %.gv ../examples

all: player.dot.svg player.layered.svg europe.radial.svg washer.cyclic.svg \
  west.circular.svg triage.layered.svg shop.dot.svg shop.layered.svg why.svg

europe.radial.svg: SUGIFLAGS = --root=AT --guides

%.dot.svg: %.gv
	dot -Tsvg -o $@ $<

# From the package lists of a Debian system.
why.svg:
	apt-cache dotty graphviz | $(SUGI) --from=graphviz --to=libjpeg62-turbo -o $@
