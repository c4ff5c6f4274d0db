// SPDX-License-Identifier: MIT
// The TMDS code of one DVI channel (DVI 1.0, section 3.2.2). The word comes two clocks later.
/* verilator lint_off TIMESCALEMOD */  // no delays here, so any timescale or none will do
`default_nettype none
module hd44780_dvi_channel (
  input  wire       clk_i,
  input  wire       visible_i,  // 1 sends data_i, and 0 sends control_i
  input  wire [7:0] data_i,
  input  wire [1:0] control_i,  // C1, C0
  output reg  [9:0] word_o
);
  function [3:0] ones_in(input [7:0] bits);
    integer i;
    begin
      ones_in = 0;
      for (i = 0; i < 8; i = i + 1) ones_in = ones_in + {3'b0, bits[i]};
    end
  endfunction

  // Each bit after the first says whether to change level. With by_xor a 1 does, and without it a 0.
  function [7:0] chain(input [7:0] bits, input by_xor);
    integer i;
    begin
      chain[0] = bits[0];
      for (i = 1; i < 8; i = i + 1) chain[i] = chain[i-1] ^ (bits[i] == by_xor);
    end
  endfunction

  // First stage: take the chain that changes level less often.
  wire      few_ones = ones_in({data_i[7:1], 1'b0}) < 4;
  reg [7:0] chain_q;
  reg [1:0] control_q;
  reg       by_xor_q, visible_q;
  always @(posedge clk_i) begin
    chain_q   <= chain(data_i, few_ones);
    by_xor_q  <= few_ones;
    control_q <= control_i;
    visible_q <= visible_i;
  end

  // Second stage: invert the chain if it leans the way that the line already does.
  // A lean is half of the ones less the zeros, in two's complement, and stays within -4 to 4.
  reg  [3:0] line_lean_q;  // of all words since the blanking
  wire [3:0] chain_lean = ones_in(chain_q) - 4'd4;
  wire       level      = line_lean_q == 0 || chain_lean == 0;
  wire       invert     = level ? !by_xor_q : line_lean_q[3] == chain_lean[3];
  wire [3:0] flags_lean = {3'b0, invert} + {3'b0, by_xor_q} - 4'd1;

  always @(posedge clk_i)
    if (visible_q) begin
      word_o      <= {invert, by_xor_q, invert ? ~chain_q : chain_q};
      line_lean_q <= line_lean_q + flags_lean + (invert ? -chain_lean : chain_lean);
    end else begin
      line_lean_q <= 0;
      case (control_q)
        2'b00: word_o <= 10'b1101010100;
        2'b01: word_o <= 10'b0010101011;
        2'b10: word_o <= 10'b0101010100;
        2'b11: word_o <= 10'b1010101011;
      endcase
    end
endmodule
`default_nettype wire
