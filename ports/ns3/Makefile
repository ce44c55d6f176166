# Builds the module and its example against Debian's libns3-dev. From any folder, which then gets airbandit-ns3/:
#
#   make -f node_modules/airbandit/ports/ns3/Makefile run
#   make -f node_modules/airbandit/ports/ns3/Makefile run ARGS='--policy=blacklist --links=16'
#   make -f node_modules/airbandit/ports/ns3/Makefile run PROGRAM=mine.cc    # your own scene
#
# It exports a core for NODES links of LEVELS power levels. To use an export of your own, set CORE to its folder.

HERE := $(dir $(lastword $(MAKEFILE_LIST)))

NODES ?= 64
LEVELS ?= 4
OUT ?= airbandit-ns3
EXPORTED := $(OUT)/core-$(NODES)x$(LEVELS)
CORE ?= $(EXPORTED)
PACKAGE_CLI := $(wildcard $(HERE)../../dist/cli/main.js)
AIRBANDIT ?= $(if $(PACKAGE_CLI),node $(PACKAGE_CLI),npx --no airbandit)
CFLAGS ?= -O2
CXXFLAGS ?= -O2 -Wall -Wextra
NS3_LIBS ?= -lns3-lr-wpan -lns3-wifi -lns3-spectrum -lns3-propagation -lns3-mobility -lns3-network -lns3-core

objects = $(patsubst $(HERE)%.cc,$(OUT)/%.o,$(wildcard $(HERE)$(1)/*.cc))
MODULE := $(call objects,model) $(call objects,helper) $(OUT)/airbandit.o
SCENE := $(if $(PROGRAM),$(OUT)/program/$(notdir $(PROGRAM:.cc=.o)),$(call objects,examples))
BINARY := $(OUT)/$(if $(PROGRAM),$(notdir $(PROGRAM:.cc=)),room)
COMPILE = $(CXX) -std=c++17 $(CPPFLAGS) $(CXXFLAGS) -I$(HERE)helper -I$(CORE) -MMD -MP -c $< -o $@

.PHONY: build run always

build: $(BINARY)

run: $(BINARY)
	$(BINARY) $(ARGS)

$(BINARY): $(SCENE) $(MODULE)
	$(CXX) $(LDFLAGS) $^ $(NS3_LIBS) -o $@

$(OUT)/%.o: $(HERE)%.cc
	@mkdir -p $(@D)
	$(COMPILE)

$(OUT)/program/%.o: $(dir $(PROGRAM))%.cc | $(CORE)/airbandit.c
	@mkdir -p $(@D)
	$(COMPILE)

$(OUT)/airbandit.o: $(CORE)/airbandit.c $(OUT)/core-in-use
	$(CC) $(CFLAGS) -c $< -o $@

$(OUT)/model/airbandit-core.o: $(CORE)/airbandit.c $(OUT)/core-in-use

# Changes only when CORE does, which may name a folder that is older than the objects.
$(OUT)/core-in-use: always
	@mkdir -p $(@D)
	@echo '$(CORE)' | cmp -s - $@ || echo '$(CORE)' > $@

$(EXPORTED)/airbandit.c: $(wildcard $(HERE)../../build/airbandit.wasm)
	$(AIRBANDIT) export --channels 16 --levels $(LEVELS) --nodes $(NODES) --fresh --out $(EXPORTED) > /dev/null

-include $(wildcard $(OUT)/*/*.d)
