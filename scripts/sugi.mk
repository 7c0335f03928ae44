# Pattern rules that draw NAME.gv or NAME.dot with sugi(1). After `include sugi.mk` one can make
#
#   NAME.svg, .png, .pdf or .html   in the style that the graph or SUGI_STYLE names
#   NAME.STYLE.svg and so on        in that style: layered, upward, radial, cyclic or circular
#
# SUGIFLAGS holds further options, which a graph's sugi_flags beat. With SUGI_STABLE=1 each figure's
# layout is kept in FIGURE.layout, and the next drawing stays like it.
# All three can be set for one target:
#
#   deps.svg: SUGIFLAGS += -Grankdir=LR

SUGI ?= sugi

sugi_quoted = '$(subst ','\'',$(1))'

# The layout is written only by a run that succeeds, and read only if it is there.
sugi_layout = $(call sugi_quoted,$@.layout)
sugi_stable = $(if $(filter-out 0,$(SUGI_STABLE)),$(1))
sugi_recall = set --; [ ! -e $(sugi_layout) ] || set -- --like=$(sugi_layout);
sugi_remember = "$$@" -Tdot -o $(sugi_layout)

# Takes the target's suffix, any style in it, the format and the source's suffix. When a stage fails the
# old picture goes too, so that nothing can mistake it for one of the new graph.
define sugi_rule
%.$(1): %.$(4)
	$$(call sugi_stable,$$(sugi_recall)) \
	$$(SUGI) $$(addprefix --style=,$$(SUGI_STYLE)) -T$(3) $$(SUGIFLAGS) --as-defaults \
	  $(addprefix --style=,$(2)) -o $$(call sugi_quoted,$$@) \
	  $$(call sugi_stable,$$(sugi_remember)) \
	  -- $$(call sugi_quoted,$$<) || { rm -f -- $$(call sugi_quoted,$$@); exit 1; }
endef

$(foreach source,gv dot,$(foreach format,svg png pdf html, \
  $(eval $(call sugi_rule,$(format),,$(format),$(source))) \
  $(foreach style,layered upward radial cyclic circular, \
    $(eval $(call sugi_rule,$(style).$(format),$(style),$(format),$(source))))))
