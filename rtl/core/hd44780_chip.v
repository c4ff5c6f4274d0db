// SPDX-License-Identifier: MIT
// An HD44780U with the real chip's pins, plus a clock: a tristate DB, its own oscillator, and a
// power-on reset that relies on the FPGA's initial register values. See docs/fpga/embedding.md.
// The real chip's pull-ups on DB, RS and R/W (PIN-2) belong in the pin constraints or the testbench.
// If the clock comes from a PLL, take hd44780_pll_chip, which waits for the lock.
/* verilator lint_off TIMESCALEMOD */  // no delays here, so any timescale or none will do
`default_nettype none
module hd44780_chip #(
  parameter              CLK_HZ      = 25000000,
  parameter              OSC_HZ      = 270000,
  parameter              ROM         = "A00",  // "A00" or "A02"
  parameter [240*80-1:0] USER_ROM    = 0,      // if not 0, replaces ROM; see hd44780_rom for the format
  parameter              E_FILTER_NS = 0       // glitches on E up to this long are ignored
) (
  input  wire        clk_i,
  input  wire        e_i,
  input  wire        rs_i,
  input  wire        rw_i,
  inout  wire [7:0]  db_io,
  output wire [15:0] com_o,  // bit 0 is COM1; 1 is selected
  output wire [39:0] seg_o,  // bit 0 is SEG1; 1 is lit
  output wire        cl1_o,
  output wire        cl2_o,
  output wire        m_o,
  output wire        d_o
);
  hd44780_pll_chip #(
    .CLK_HZ(CLK_HZ), .OSC_HZ(OSC_HZ), .ROM(ROM), .USER_ROM(USER_ROM), .E_FILTER_NS(E_FILTER_NS)
  ) chip (
    .clk_i(clk_i), .locked_i(1'b1), .e_i(e_i), .rs_i(rs_i), .rw_i(rw_i), .db_io(db_io),
    .com_o(com_o), .seg_o(seg_o), .cl1_o(cl1_o), .cl2_o(cl2_o), .m_o(m_o), .d_o(d_o)
  );
endmodule
`default_nettype wire
