// SPDX-License-Identifier: MIT
// The DDRAM cell of a column in one half of DDRAM: 40 * second_half_i + column_i (RAM-1).
// With two lines, the halves are the lines.
/* verilator lint_off TIMESCALEMOD */  // no delays here, so any timescale or none will do
/* verilator lint_off VARHIDDEN */     // a function's argument may share a name with a user's signal
`default_nettype none
module hd44780_cell (
  input  wire       second_half_i,
  input  wire [5:0] column_i,       // 0..39
  output wire [6:0] cell_o
);
  // A half is five groups of eight cells, so adding 40 only adds 5 to the group. A table of that
  // takes one level of logic, where an adder would take a carry chain.
  function [3:0] plus_five(input [2:0] group);
    case (group)
      3'd0:    plus_five = 4'd5;
      3'd1:    plus_five = 4'd6;
      3'd2:    plus_five = 4'd7;
      3'd3:    plus_five = 4'd8;
      default: plus_five = 4'd9;
    endcase
  endfunction

  assign cell_o = {second_half_i ? plus_five(column_i[5:3]) : {1'b0, column_i[5:3]}, column_i[2:0]};
endmodule
`default_nettype wire
