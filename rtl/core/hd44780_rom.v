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
  // Rows 0 to 7 of a glyph are its body, and rows 8 and 9 its descender. The bodies fill three iCE40
  // block RAMs, apart from a gap at codes 00-0F, which come from CGRAM. If only E0-FF have descenders,
  // as in Hitachi's fonts, those are folded into the gap. Otherwise they need a memory of their own.
  localparam [240*80-1:0] DESCENDERS_BELOW_E0 = {{208{80'h1f1f}}, {32{80'h0}}};
  localparam              FOLDS               = (GLYPHS & DESCENDERS_BELOW_E0) == 0;

  // Row r of code c starts at bit (255 - c) * 80 + (9 - r) * 8.
`ifdef __ICARUS__
  // Icarus builds a constant anew at each use, which here would take seconds.
  reg [256*80-1:0] ALL_CODES = {{16{80'd0}}, GLYPHS};
`else
  localparam [256*80-1:0] ALL_CODES = {{16{80'd0}}, GLYPHS};
`endif

  (* rom_style = "block" *) reg [4:0] body[0:256*8-1];  // by {code, row}
  reg [4:0] body_q;

  // In the gap, the eight words of code 0n are: four blanks, for the codes with no descender, then the
  // descender of En, then that of Fn. So most bits of the address stay where they are.
  integer i;
  initial begin
    for (i = 0; i < 256 * 8; i = i + 1) body[i] = ALL_CODES[(255 - i / 8) * 80 + (9 - i % 8) * 8 +: 5];
    for (i = 0; i < 16; i = i + 1) begin
      body[8 * i + 4] = ALL_CODES[(255 - 'he0 - i) * 80 + 8 +: 5];
      body[8 * i + 5] = ALL_CODES[(255 - 'he0 - i) * 80 +: 5];
      body[8 * i + 6] = ALL_CODES[(255 - 'hf0 - i) * 80 + 8 +: 5];
      body[8 * i + 7] = ALL_CODES[(255 - 'hf0 - i) * 80 +: 5];
    end
  end

  wire        descends       = row_i[3];
  wire        from_e0        = code_i[7:5] == 3'b111;
  wire [10:0] body_address   = {code_i, row_i[2:0]};
  wire [10:0] folded_address = {4'h0, code_i[3:0], from_e0, code_i[4], row_i[0]};

  always @(posedge clk_i)
    if (read_i) body_q <= body[FOLDS && descends ? folded_address : body_address];

  generate
    if (FOLDS) begin : folded
      assign dots_o = body_q;
    end else begin : apart
      (* rom_style = "block" *) reg [4:0] descender[0:256*2-1];
      reg [4:0] descender_q;
      reg       descends_q;

      integer j;
      initial begin
`ifdef __ICARUS__
        wait (ALL_CODES[0] !== 1'bx);  // an inner block may start first
`endif
        for (j = 0; j < 256 * 2; j = j + 1)
          descender[j] = ALL_CODES[(255 - j / 2) * 80 + (1 - j % 2) * 8 +: 5];
      end

      always @(posedge clk_i)
        if (read_i) begin
          descender_q <= descender[{code_i, row_i[0]}];
          descends_q  <= descends;
        end

      assign dots_o = descends_q ? descender_q : body_q;
    end
  endgenerate
endmodule
`default_nettype wire
