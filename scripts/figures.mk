# The README's pictures. `make figures` runs this in man/figures.

include ../../scripts/sugi.mk
vpath %.gv ../examples

all: player.dot.svg player.layered.svg europe.radial.svg washer.cyclic.svg \
  west.circular.svg triage.layered.svg shop.dot.svg shop.layered.svg why.svg \
  orchestra.layered.svg orchestra.page.svg bread.layered.svg bread.page.svg

europe.radial.svg: SUGIFLAGS = --root=AT --guides
orchestra.layered.svg: SUGIFLAGS = -Gsplines=ortho
orchestra.page.svg: SUGIFLAGS = -Gsplines=ortho --aspect=4:3
bread.page.svg: SUGIFLAGS = --aspect=16:9 --wrap --fold

%.page.svg: %.gv
	$(SUGI) $(SUGIFLAGS) -o $@ $<

%.dot.svg: %.gv
	dot -Tsvg -o $@ $<

# From the package lists of a Debian system.
why.svg:
	apt-cache dotty graphviz | $(SUGI) --from=graphviz --to=libjpeg62-turbo -o $@
