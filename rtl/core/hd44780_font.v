// SPDX-License-Identifier: MIT
// Picks the character ROM. The ports are those of hd44780_rom.
/* verilator lint_off TIMESCALEMOD */  // no delays here, so any timescale or none will do
`default_nettype none
module hd44780_font #(
  parameter              ROM      = "A00",
  parameter [240*80-1:0] USER_ROM = 0
) (
  input  wire       clk_i,
  input  wire       read_i,
  input  wire [7:0] code_i,
  input  wire [3:0] row_i,
  output wire [4:0] dots_o
);
  generate
    if (USER_ROM != 0) begin : user
      hd44780_rom #(.GLYPHS(USER_ROM)) rom (
        .clk_i(clk_i), .read_i(read_i), .code_i(code_i), .row_i(row_i), .dots_o(dots_o)
      );
    end else if (ROM == "A00") begin : a00
      hd44780_rom_a00 rom (
        .clk_i(clk_i), .read_i(read_i), .code_i(code_i), .row_i(row_i), .dots_o(dots_o)
      );
    end else if (ROM == "A02") begin : a02
      hd44780_rom_a02 rom (
        .clk_i(clk_i), .read_i(read_i), .code_i(code_i), .row_i(row_i), .dots_o(dots_o)
      );
    end else begin : unknown
      // Verilog-2005 has no $error, so a missing module stops the build and names the cause.
      hd44780_parameter_ROM_must_be_A00_or_A02 error ();
    end
  endgenerate
endmodule
`default_nettype wire
