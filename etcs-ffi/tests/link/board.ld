/* The MPS2 AN386. QEMU loads the data straight into RAM. */
SECTIONS {
    .text 0 : { KEEP(*(.vectors)) *(.text* .rodata*) }
    .data 0x20000000 : { *(.data*) }
    .bss : { *(.bss*) }
    /DISCARD/ : { *(.ARM.exidx* .ARM.extab*) }
}
