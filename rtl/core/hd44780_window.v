// SPDX-License-Identifier: MIT
// Which DDRAM cell the scan's position shows, given the display shift (PIC-1).
// DDRAM is two halves of 40 cells. With two lines each half is a line, and wraps within itself. With
// one line, a position that runs off the end of one half goes on in the other.
/* verilator lint_off TIMESCALEMOD */  // no delays here, so any timescale or none will do
/* verilator lint_off VARHIDDEN */     // a function's argument may share a name with a user's signal
`default_nettype none
module hd44780_window (
  input  wire       two_lines_i,
  input  wire       second_line_i,  // with two lines
  input  wire       far_half_i,     // with one line, add 40 to column_i
  input  wire [5:0] column_i,       // 0..39
  input  wire [6:0] offset_i,       // 0..79
  output wire [6:0] cell_o
);
  // 40 is five groups of eight, so dividing by it leaves the low three bits alone, and is a small
  // table on the rest.
  function [2:0] modulo_five(input [3:0] groups);
    case (groups)
      4'd0, 4'd5, 4'd10: modulo_five = 3'd0;
      4'd1, 4'd6, 4'd11: modulo_five = 3'd1;
      4'd2, 4'd7, 4'd12: modulo_five = 3'd2;
      4'd3, 4'd8, 4'd13: modulo_five = 3'd3;
      default:           modulo_five = 3'd4;
    endcase
  endfunction

  wire [6:0] place          = {1'b0, column_i} + offset_i;  // 0..118
  wire [3:0] groups         = place[6:3];
  wire [5:0] place_in_half  = {modulo_five(groups), place[2:0]};
  wire       in_other_half  = groups >= 4'd5 && groups < 4'd10;  // at 80 it is back where it began
  wire       in_second_half = two_lines_i ? second_line_i : far_half_i != in_other_half;

  hd44780_cell of_place (.second_half_i(in_second_half), .column_i(place_in_half), .cell_o(cell_o));
endmodule
`default_nettype wire
