// SPDX-License-Identifier: MIT
// Gowin's serialiser, for lint and simulation: a word each PCLK, D0 first, and a bit on each edge
// of FCLK. It counts FCLK by itself, so words are lost unless PCLK is exactly a fifth of it.
`default_nettype none
module OSER10 (
  input  wire PCLK,
  input  wire FCLK,
  input  wire RESET,
  input  wire D0, D1, D2, D3, D4, D5, D6, D7, D8, D9,
  output wire Q
);
  reg [9:0] word_q, sending_q;
  reg [2:0] pair_q;

  always @(posedge PCLK) word_q <= {D9, D8, D7, D6, D5, D4, D3, D2, D1, D0};

  always @(posedge FCLK)
    if (RESET) {sending_q, pair_q} <= 0;
    else if (pair_q == 4) {sending_q, pair_q} <= {word_q, 3'd0};
    else {sending_q, pair_q} <= {sending_q >> 2, pair_q + 3'd1};

  assign Q = FCLK ? sending_q[0] : sending_q[1];
endmodule
`default_nettype wire
