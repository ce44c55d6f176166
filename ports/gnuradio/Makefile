# Builds the core as a shared library, and installs the block for this user:
#
#   make -f node_modules/airbandit/ports/gnuradio/Makefile install
#
# PYTHON must be the one that GNU Radio was installed for.

HERE := $(dir $(lastword $(MAKEFILE_LIST)))

PYTHON ?= /usr/bin/python3
PYTHON_DIR ?= $(shell $(PYTHON) -c 'import site; print(site.getusersitepackages())')
BLOCKS_DIR ?= $(shell $(PYTHON) $(HERE)blocks_dir.py)
AIRBANDIT ?= node $(HERE)../../dist/cli/main.js
CFLAGS ?= -O2
PACKAGE = $(or $(PYTHON_DIR),$(error $(PYTHON) did not run: set PYTHON))/airbandit
BLOCKS = $(or $(BLOCKS_DIR),$(error $(PYTHON) has no GNU Radio: set PYTHON, or BLOCKS_DIR))

.PHONY: install uninstall

# Nothing is replaced until the library has compiled. There is room for 16 blocks of 256 actions.
install:
	set -e; core=$$(mktemp -d); trap 'rm -rf "$$core"' EXIT; \
	$(AIRBANDIT) export --channels 64 --levels 4 --nodes 16 --strategy all --fresh --no-link --out "$$core" > /dev/null; \
	$(CC) $(CFLAGS) -shared -fPIC "$$core/airbandit.c" -o "$$core/libairbandit.so"; \
	mkdir -p "$(PACKAGE)" "$(BLOCKS)"; \
	install -m 644 "$$core/libairbandit.so" "$$core/airbandit.h" $(HERE)airbandit/*.py "$(PACKAGE)"; \
	install -m 644 $(HERE)airbandit_selector.block.yml "$(BLOCKS)"

uninstall:
	cd "$(PACKAGE)" && rm -rf libairbandit.so airbandit.h $(notdir $(wildcard $(HERE)airbandit/*.py)) __pycache__
	rmdir "$(PACKAGE)"
	rm -f "$(BLOCKS)/airbandit_selector.block.yml" "$(HOME)/.grc_gnuradio/airbandit_selector.block.yml"
