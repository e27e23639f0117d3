/* The MPS2 with the FPGA image AN386. The sizes are the board's; tools/cortex-m/run checks the budgets. */
MEMORY
{
  FLASH : ORIGIN = 0x00000000, LENGTH = 4M
  RAM   : ORIGIN = 0x20000000, LENGTH = 4M
  PSRAM : ORIGIN = 0x21000000, LENGTH = 16M
}

/* QEMU loads the tape here. */
tape_start = ORIGIN(PSRAM);
tape_end = ORIGIN(PSRAM) + LENGTH(PSRAM);
