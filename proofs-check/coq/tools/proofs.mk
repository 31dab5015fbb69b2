# Compiles SOURCES, each within LIMIT seconds. The old .vo goes first, so that nothing which rests
# on a failing file can still be loaded.
FLAGS := $(shell sed 's/-arg //g' _CoqProject)

all: $(SOURCES:.v=.vo)

%.vo: %.v _CoqProject version.txt
	rm -f $@
	timeout $(LIMIT) coqc -noglob $(FLAGS) $<

$(shell coqdep -Q . Robp $(SOURCES) 2>/dev/null >dependencies.mk)
include dependencies.mk
