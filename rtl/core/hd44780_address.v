// SPDX-License-Identifier: MIT
// The address counter AC and the display shift OFF (AC-1..7, RAM-1, ST-2, TIM-1).
// Each moves and wraps in one clock, so the scan never sees a value that the chip does not hold.
/* verilator lint_off TIMESCALEMOD */  // no delays here, so any timescale or none will do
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
  output wire [6:0] cell_o,         // the DDRAM cell that AC names; 96 or more if it names none
  output wire [6:0] offset_o
);
  reg [6:0] ac_q;
  reg [6:0] status_ac_q;
  reg [6:0] offset_q;

  // Written on bits, since a comparison would cost a carry chain.
  function past_last_cell(input [6:4] address);
    past_last_cell = address[6] && address[5:4] != 2'b00;
  endfunction

  // A step down past the start of a line leaves its low bits all ones, as 27 and 4F need them.
  function [6:0] wrapped(input [6:0] address, input down);
    if (cgram_i)
      wrapped = {1'b0, address[5:0]};
    else if (two_lines_i && address[5] && address[3])  // AC-6
      wrapped = down ? {address[6], 3'b100, address[2:0]} : {!address[6], 6'd0};
    else if (!two_lines_i && past_last_cell(address[6:4]))
      wrapped = down ? {3'b100, address[3:0]} : 7'd0;
    else
      wrapped = address;
  endfunction

  // 50 becomes 00, and 7F becomes 4F.
  function [6:0] shifted(input [6:0] offset, input left);
    begin
      shifted = offset + {{6{!left}}, 1'b1};
      if (past_last_cell(shifted[6:4])) shifted[6:4] = {!left, 2'b00};
    end
  endfunction

  wire down = step_ac_i && !up_i;

  always @(posedge clk_i)
    if (!rst_ni || home_i) begin
      ac_q     <= 7'd0;
      offset_q <= 7'd0;
    end else begin
      if (move_ac_i) ac_q <= wrapped(load_ac_i ? address_i : ac_q + {{6{down}}, step_ac_i}, down);
      if (move_offset_i) offset_q <= shifted(offset_q, left_i);
    end

  always @(posedge clk_i)
    if (!rst_ni) status_ac_q <= 7'd0;
    else if (publish_i) status_ac_q <= ac_q;

  // Cells come in groups of eight. The second line starts at group 5, not 8, and the addresses that
  // name no cell go to groups 13 to 15.
  reg [3:0] group;
  always @*
    casez ({two_lines_i, ac_q[6:3]})
      5'b1_1000:            group = 4'd5;
      5'b1_1001:            group = 4'd6;
      5'b1_1010:            group = 4'd7;
      5'b1_1011:            group = 4'd8;
      5'b1_1100:            group = 4'd9;
      5'b1_0101, 5'b1_011?: group = {1'b1, ac_q[5:3]};
      default:              group = ac_q[6:3];
    endcase

  assign cell_o      = {group, ac_q[2:0]};
  assign status_ac_o = status_ac_q;
  assign offset_o    = offset_q;
endmodule
`default_nettype wire
