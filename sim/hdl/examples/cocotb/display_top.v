// SPDX-License-Identifier: MIT
// cocotb cannot drive a tristate net, so this splits DB, and lets R/W turn it round.
`timescale 1ns / 1ps
module display_top (
  input  wire       e,
  input  wire       rs,
  input  wire       rw,
  input  wire [3:0] db_out,
  output wire [3:0] db_in
);
  wire [3:0] db = rw ? 4'bz : db_out;
  assign db_in = db;

  hd44780_lcd #(.PANEL("16x2"), .DATA_LINES(4)) lcd (.e_i(e), .rs_i(rs), .rw_i(rw), .db_io(db));
endmodule
