/* Included by each board's script, which defines FLASH and RAM. */
ENTRY(reset)

PHDRS {
  text PT_LOAD;
  data PT_LOAD;
}

SECTIONS {
  .text : { KEEP(*(.vectors)) *(.text*) *(.rodata*) } > FLASH :text
  .ARM.exidx : { *(.ARM.exidx*) } > FLASH :text
  .data : ALIGN(4) { data_start = .; *(.data*) . = ALIGN(4); data_end = .; } > RAM AT > FLASH :data
  data_image = LOADADDR(.data);
  .bss (NOLOAD) : ALIGN(4) { bss_start = .; *(.bss*) *(COMMON) . = ALIGN(4); bss_end = .; } > RAM :NONE

  /* Neither loaded nor cleared, so it lives through a reset. */
  .noinit (NOLOAD) : ALIGN(4) { *(.noinit*) . = ALIGN(4); } > RAM :NONE

  stack_limit = .;
  stack_top = ORIGIN(RAM) + LENGTH(RAM);
  ASSERT(stack_limit + 1024 <= stack_top, "under 1 KiB of RAM is left for the stack")
}
