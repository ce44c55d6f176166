# Builds the core as a shared library, and installs the block for this user:
#
#   make -f node_modules/airbandit/ports/gnuradio/Makefile install
#
# PYTHON must be the one that GNU Radio was installed for.

HERE := $(dir $(lastword $(MAKEFILE_LIST)))

PYTHON ?= /usr/bin/python3
PYTHON_DIR ?= $(shell $(PYTHON) -c 'import site; print(site.getusersitepackages())')
BLOCKS_DIR ?= $(HOME)/.grc_gnuradio
AIRBANDIT ?= node $(HERE)../../dist/cli/main.js
CFLAGS ?= -O2
PACKAGE = $(or $(PYTHON_DIR),$(error $(PYTHON) did not run: set PYTHON))/airbandit

.PHONY: install uninstall

# Nothing is replaced until the library has compiled. There is room for 16 blocks of 256 actions.
install:
	set -e; core=$$(mktemp -d); trap 'rm -rf "$$core"' EXIT; \
	$(AIRBANDIT) export --channels 64 --levels 4 --nodes 16 --strategy all --out "$$core" > /dev/null; \
	$(CC) $(CFLAGS) -shared -fPIC "$$core/airbandit.c" -o "$$core/libairbandit.so"; \
	mkdir -p "$(PACKAGE)" "$(BLOCKS_DIR)"; \
	install -m 644 "$$core/libairbandit.so" "$$core/airbandit.h" $(HERE)airbandit/*.py "$(PACKAGE)"; \
	install -m 644 $(HERE)airbandit_selector.block.yml "$(BLOCKS_DIR)"

uninstall:
	cd "$(PACKAGE)" && rm -rf libairbandit.so airbandit.h $(notdir $(wildcard $(HERE)airbandit/*.py)) __pycache__
	rmdir "$(PACKAGE)"
	rm -f "$(BLOCKS_DIR)/airbandit_selector.block.yml"
