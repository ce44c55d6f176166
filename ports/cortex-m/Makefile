# Builds the example and runs it under QEMU. From any folder, which then gets airbandit-example/:
#
#   make -f node_modules/airbandit/ports/cortex-m/Makefile run                  # Cortex-M4F
#   make -f node_modules/airbandit/ports/cortex-m/Makefile run BOARD=microbit   # Cortex-M0, 16 KiB of RAM
#
# It exports a core of CHANNELS, LEVELS and STRATEGY. To use an export of your own, set CORE to its folder.

HERE := $(dir $(lastword $(MAKEFILE_LIST)))

BOARD ?= mps2-an386
CHANNELS ?= 4
LEVELS ?= 4
STRATEGY ?= adaptive
OUT ?= airbandit-example
EXPORTED := $(OUT)/$(STRATEGY)-$(CHANNELS)x$(LEVELS)
CORE ?= $(EXPORTED)
PACKAGE_CLI := $(wildcard $(HERE)../../dist/cli/main.js)
AIRBANDIT ?= $(if $(PACKAGE_CLI),node $(PACKAGE_CLI),npx --no airbandit)

CPU_mps2-an386 := -mcpu=cortex-m4 -mthumb -mfloat-abi=hard -mfpu=fpv4-sp-d16
CPU_microbit := -mcpu=cortex-m0 -mthumb
CPU := $(or $(CPU_$(BOARD)),$(error BOARD must be mps2-an386 or microbit))
CFLAGS ?= -O2 -g -Wall -Wextra
ELF := $(OUT)/$(BOARD).elf

.PHONY: elf run

# Always linked anew, as any variable above may have changed.
elf: $(CORE)/airbandit.c
	@mkdir -p $(OUT)
	arm-none-eabi-gcc $(CPU) -std=c99 -ffreestanding -ffunction-sections $(CFLAGS) -I$(CORE) \
	  $(HERE)main.c $(HERE)board.c $(CORE)/airbandit.c \
	  -nostdlib -L$(HERE) -T$(HERE)$(BOARD).ld -Wl,--gc-sections -lgcc -o $(ELF)
	arm-none-eabi-size $(ELF)

run: elf
	qemu-system-arm -M $(BOARD) -display none -monitor none -serial none \
	  -semihosting-config enable=on,target=native -kernel $(ELF) 2>&1

$(EXPORTED)/airbandit.c: $(PACKAGE_CLI)
	$(AIRBANDIT) export --channels $(CHANNELS) --levels $(LEVELS) --strategy $(STRATEGY) --out $(EXPORTED)
