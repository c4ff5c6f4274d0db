// SPDX-License-Identifier: MIT
// A character ROM in block RAM. dots_o is row row_i (0..9) of code_i (10..FF) as of the last read_i.
// GLYPHS lists codes 10 to FF from its high end: ten bytes each, top row first, bit 4 leftmost.
/* verilator lint_off TIMESCALEMOD */  // no delays here, so any timescale or none will do
`default_nettype none
module hd44780_rom #(
  parameter [240*80-1:0] GLYPHS = 0
) (
  input  wire       clk_i,
  input  wire       read_i,
  input  wire [7:0] code_i,
  input  wire [3:0] row_i,
  output wire [4:0] dots_o
);
  // Ten rows in one memory would be padded to sixteen, and take two more iCE40 block RAMs.
  (* rom_style = "block" *) reg [4:0] body[0:256*8-1];
  (* rom_style = "block" *) reg [4:0] descender[0:256*2-1];
  reg [4:0] body_q;
  reg [4:0] descender_q;
  reg       descends_q;

`ifdef __ICARUS__
  // Icarus builds a constant anew at each use, which here would take seconds.
  reg [256*80-1:0] ALL_CODES = {{16{80'd0}}, GLYPHS};
`else
  localparam [256*80-1:0] ALL_CODES = {{16{80'd0}}, GLYPHS};
`endif
  integer i;
  initial begin
    for (i = 0; i < 256 * 8; i = i + 1) body[i] = ALL_CODES[(255 - i / 8) * 80 + (9 - i % 8) * 8 +: 5];
    for (i = 0; i < 256 * 2; i = i + 1)
      descender[i] = ALL_CODES[(255 - i / 2) * 80 + (1 - i % 2) * 8 +: 5];
  end

  always @(posedge clk_i)
    if (read_i) begin
      body_q      <= body[{code_i, row_i[2:0]}];
      descender_q <= descender[{code_i, row_i[0]}];
      descends_q  <= row_i[3];
    end

  assign dots_o = descends_q ? descender_q : body_q;
endmodule
`default_nettype wire
