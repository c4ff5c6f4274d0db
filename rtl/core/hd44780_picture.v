// SPDX-License-Identifier: MIT
// Works out whether the dot at the scan's position is lit (PIC-1..5, CUR-1..7).
// osc_rise_i reads the character code, osc_fall_i reads its dots from the ROM or CGRAM, and lit_o
// is then valid for the next osc_rise_i. Each dot is read afresh, so nothing stale is ever shown.
/* verilator lint_off TIMESCALEMOD */  // no delays here, so any timescale or none will do
`default_nettype none
module hd44780_picture #(
  parameter              ROM      = "A00",
  parameter [240*80-1:0] USER_ROM = 0
) (
  input  wire       clk_i,
  input  wire       rst_ni,
  input  wire       osc_rise_i,
  input  wire       osc_fall_i,
  input  wire       display_i,
  input  wire       cursor_i,
  input  wire       blink_i,
  input  wire       two_lines_i,
  input  wire       tall_i,
  input  wire [6:0] offset_i,
  input  wire [6:0] cursor_cell_i,
  input  wire [2:0] dot_i,
  input  wire [5:0] column_i,
  input  wire       far_half_i,
  input  wire [3:0] row_i,
  input  wire       cursor_row_i,
  input  wire       blink_on_i,
  input  wire       cl2_i,          // high from osc_rise_i to osc_fall_i
  output wire [7:0] ram_address_o,  // to be read at both enables
  input  wire [7:0] ram_byte_i,
  output wire       lit_o
);
  reg from_cgram_q;
  reg glyph_shows_q;
  reg cursor_q;

  wire [6:0] scan_cell;

  hd44780_window window (
    .two_lines_i  (two_lines_i),
    .second_line_i(row_i[3]),
    .far_half_i   (far_half_i),
    .column_i     (column_i),
    .offset_i     (offset_i),
    .cell_o       (scan_cell)
  );

  wire [7:0] code      = ram_byte_i;  // between osc_rise_i and osc_fall_i
  wire       in_cgram  = code[7:4] == 4'h0;
  wire [3:0] glyph_row = {tall_i && row_i[3], row_i[2:0]};
  wire [4:0] rom_dots;

  wire [5:0] cgram_address = tall_i ? {code[2:1], row_i} : {code[2:0], row_i[2:0]};  // PIC-3, PIC-4
  assign ram_address_o = cl2_i ? {2'b10, cgram_address} : {1'b0, scan_cell};

  hd44780_font #(.ROM(ROM), .USER_ROM(USER_ROM)) font (
    .clk_i (clk_i),
    .read_i(osc_fall_i),
    .code_i(code),
    .row_i (glyph_row),
    .dots_o(rom_dots)
  );

  wire cursor_here = display_i && ((cursor_i && cursor_row_i) || (blink_i && blink_on_i))
                  && scan_cell == cursor_cell_i;

  // An instruction may land between the two reads. With the cursor as either read saw it, the dot
  // is always right for the state before that instruction or for the one after.
  always @(posedge clk_i)
    if (!rst_ni) begin
      {cursor_q, glyph_shows_q} <= 2'b00;
    end else begin
      if (osc_rise_i || osc_fall_i) cursor_q <= cursor_here || (cl2_i && cursor_q);
      if (osc_fall_i) begin
        from_cgram_q  <= in_cgram;
        glyph_shows_q <= display_i && (in_cgram || !(tall_i && cursor_row_i));  // PIC-5
      end
    end

  wire [4:0] dots = from_cgram_q ? ram_byte_i[4:0] : rom_dots;
  assign lit_o = cursor_q || (glyph_shows_q && dots[dot_i]);
endmodule
`default_nettype wire
