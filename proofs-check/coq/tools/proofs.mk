# Compiles SOURCES, each within LIMIT seconds. The old .vo goes first, so that nothing which rests
# on a failing file can still be loaded. A file that fails leaves its error in a .failed file.
FLAGS := $(shell sed 's/-arg //g' _CoqProject)

all: $(SOURCES:.v=.vo)

%.vo: %.v _CoqProject version.txt
	rm -f $@
	echo "Checking $<" >&3
	timeout --verbose $(LIMIT) coqc -noglob $(FLAGS) $< 2>$*.failed || { cat $*.failed >&2; exit 1; }
	cat $*.failed >&2 && rm $*.failed

$(shell coqdep -Q . Robp $(SOURCES) 2>/dev/null >dependencies.mk)
include dependencies.mk
