// SPDX-License-Identifier: MIT
// The address counter AC and the display shift OFF (AC-1..7, RAM-1, ST-2, TIM-1).
// Each moves and wraps in one clock, so the scan never sees a value that the chip does not hold.
/* verilator lint_off TIMESCALEMOD */  // no delays here, so any timescale or none will do
/* verilator lint_off VARHIDDEN */     // a function's argument may share a name with a user's signal
`default_nettype none
module hd44780_address (
  input  wire       clk_i,
  input  wire       rst_ni,
  input  wire       cgram_i,
  input  wire       two_lines_i,
  input  wire       home_i,
  input  wire       move_ac_i,
  input  wire       load_ac_i,      // with move_ac_i: take address_i
  input  wire       step_ac_i,      // with move_ac_i: step by one
  input  wire       up_i,
  input  wire [6:0] address_i,
  input  wire       move_offset_i,
  input  wire       left_i,
  input  wire       publish_i,      // the status catches up with AC
  output wire [6:0] status_ac_o,
  output wire [5:0] cgram_address_o,
  output wire [6:0] cell_o,         // the DDRAM cell that AC names, or a number past the last
  output wire       no_cell_o,      // it names none
  output wire [6:0] offset_o
);
  localparam [6:0] LAST_CELL   = 7'h4f;
  localparam [5:0] LAST_COLUMN = 6'h27;  // with two lines, an address is {line, column}
  localparam [6:0] PLUS_ONE = 7'h01, MINUS_ONE = 7'h7f;

  reg [6:0] ac_q;
  reg [6:0] status_ac_q;
  reg [6:0] offset_q;

  // Only the high bits are compared, which spares a carry chain.
  function past_last_cell(input [6:4] number);
    past_last_cell = number > LAST_CELL[6:4];
  endfunction

  // Where AC lands when it is loaded with an address, or steps to it (AC-3, AC-6).
  function [6:0] wrapped(input [6:0] address, input stepped_down);
    reg       off_the_line;
    reg [6:0] end_of_line, start_of_next_line;
    begin
      off_the_line       = two_lines_i ? address[5] && address[3] : past_last_cell(address[6:4]);
      end_of_line        = two_lines_i ? {address[6], LAST_COLUMN} : LAST_CELL;
      start_of_next_line = two_lines_i ? {!address[6], 6'd0} : 7'd0;

      if (cgram_i) wrapped = {1'b0, address[5:0]};
      else if (!off_the_line) wrapped = address;
      else if (stepped_down) wrapped = end_of_line;
      else wrapped = start_of_next_line;
    end
  endfunction

  // OFF plus or minus one, modulo 80.
  function [6:0] shifted(input [6:0] offset, input left);
    begin
      shifted = offset + (left ? PLUS_ONE : MINUS_ONE);
      if (past_last_cell(shifted[6:4])) shifted = left ? 7'd0 : LAST_CELL;
    end
  endfunction

  wire       down = step_ac_i && !up_i;
  wire [6:0] step = down ? MINUS_ONE : {6'd0, step_ac_i};

  always @(posedge clk_i)
    if (!rst_ni || home_i) begin
      ac_q     <= 7'd0;
      offset_q <= 7'd0;
    end else begin
      if (move_ac_i) ac_q <= wrapped(load_ac_i ? address_i : ac_q + step, down);
      if (move_offset_i) offset_q <= shifted(offset_q, left_i);
    end

  always @(posedge clk_i)
    if (!rst_ni) status_ac_q <= 7'd0;
    else if (publish_i) status_ac_q <= ac_q;

  wire [6:0] two_line_cell;
  hd44780_cell of_ac (.second_half_i(ac_q[6]), .column_i(ac_q[5:0]), .cell_o(two_line_cell));

  // Setting the top two bits gives a number that no cell has.
  assign no_cell_o       = two_lines_i && ac_q[5:3] > LAST_COLUMN[5:3];
  assign cell_o          = (two_lines_i ? two_line_cell : ac_q) | {{2{no_cell_o}}, 5'd0};
  assign cgram_address_o = ac_q[5:0];
  assign status_ac_o     = status_ac_q;
  assign offset_o        = offset_q;
endmodule
`default_nettype wire
