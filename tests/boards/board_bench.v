// SPDX-License-Identifier: MIT
// Both tops of one board; a test clocks one of them, with the clock that its PLL would give.
`default_nettype none
module board_bench #(
  parameter TANGNANO9K = 0,  // rather than the iCEBreaker
  parameter COLUMNS = 16,    // these four as in hd44780_video
  parameter ROWS = 2,
  parameter SPLIT = 0,
  parameter DOT_ROWS = 8,
  parameter BLUE = 0,        // white on blue, rather than black on green
  parameter ROM = "A00",
  parameter RAM_BYTES = 8192,
  parameter RAM_IMAGE = ""
) (
  input  wire        dropin_clk_i,
  input  wire        demo_clk_i,
  input  wire        button_i,
  input  wire        upset_pll_i,  // dropin's
  input  wire        module_present_i,
  input  wire        e_i,
  input  wire        rs_i,
  input  wire        rw_i,
  input  wire [7:0]  db_i,         // from the host, or in demo from the module
  input  wire [7:0]  db_driven_i,
  output wire [7:0]  dropin_db_o,
  output wire [7:0]  demo_db_o,
  output wire [7:0]  dropin_video_o,  // the Pmod's pins, or the TMDS pairs: all N above all P
  output wire [7:0]  demo_video_o,
  output wire        demo_e_o,
  output wire        demo_rs_o,
  output wire        demo_rw_o,
  output wire        led_passed_no,
  output wire        led_failed_no,
  output wire [31:0] pll_hz_o,
  output wire [31:0] clocks_per_us_o  // as the firmware's timer has it
);
  tri1 [7:0] dropin_db, demo_db;

  genvar line;
  generate
    for (line = 0; line < 8; line = line + 1) begin : g_db
      assign dropin_db[line] = db_driven_i[line] ? db_i[line] : 1'bz;
      assign demo_db[line] = db_driven_i[line] ? db_i[line] : 1'bz;
    end
  endgenerate
  assign {dropin_db_o, demo_db_o} = {dropin_db, demo_db};

  generate
    if (TANGNANO9K != 0) begin : g_tangnano9k
      tangnano9k_dropin #(
        .COLUMNS(COLUMNS), .ROWS(ROWS), .SPLIT(SPLIT), .DOT_ROWS(DOT_ROWS), .BLUE(BLUE), .ROM(ROM)
      ) u_dropin (
        .clk_27mhz_i(dropin_clk_i), .button_ni(!button_i),
        .lcd_e_i(e_i), .lcd_rs_i(rs_i), .lcd_rw_i(rw_i), .lcd_db_io(dropin_db),
        .tmds_po(dropin_video_o[3:0]), .tmds_no(dropin_video_o[7:4])
      );

      tangnano9k_demo #(
        .COLUMNS(COLUMNS), .ROWS(ROWS), .SPLIT(SPLIT), .DOT_ROWS(DOT_ROWS), .BLUE(BLUE), .ROM(ROM),
        .RAM_BYTES(RAM_BYTES), .RAM_IMAGE(RAM_IMAGE)
      ) u_demo (
        .clk_27mhz_i(demo_clk_i), .button_ni(!button_i),
        .led_passed_no(led_passed_no), .led_failed_no(led_failed_no),
        .lcd_e_o(demo_e_o), .lcd_rs_o(demo_rs_o), .lcd_rw_o(demo_rw_o), .lcd_db_io(demo_db),
        .module_present_ni(!module_present_i),
        .tmds_po(demo_video_o[3:0]), .tmds_no(demo_video_o[7:4])
      );

      always @(posedge dropin_clk_i) u_dropin.u_clock.u_pll.upset <= upset_pll_i;
      assign pll_hz_o = u_dropin.u_clock.u_pll.OUTPUT_HZ;
      assign clocks_per_us_o = u_demo.u_computer.CLK_MHZ;
    end else begin : g_icebreaker
      icebreaker_dropin #(
        .COLUMNS(COLUMNS), .ROWS(ROWS), .SPLIT(SPLIT), .DOT_ROWS(DOT_ROWS), .BLUE(BLUE), .ROM(ROM)
      ) u_dropin (
        .clk_12mhz_i(dropin_clk_i), .button_ni(!button_i),
        .lcd_e_i(e_i), .lcd_rs_i(rs_i), .lcd_rw_i(rw_i), .lcd_db_io(dropin_db),
        .vga_o(dropin_video_o)
      );

      icebreaker_demo #(
        .COLUMNS(COLUMNS), .ROWS(ROWS), .SPLIT(SPLIT), .DOT_ROWS(DOT_ROWS), .BLUE(BLUE), .ROM(ROM),
        .RAM_BYTES(RAM_BYTES), .RAM_IMAGE(RAM_IMAGE)
      ) u_demo (
        .clk_12mhz_i(demo_clk_i), .button_ni(!button_i),
        .led_green_no(led_passed_no), .led_red_no(led_failed_no),
        .lcd_e_o(demo_e_o), .lcd_rs_o(demo_rs_o), .lcd_rw_o(demo_rw_o), .lcd_db_io(demo_db),
        .module_present_ni(!module_present_i), .vga_o(demo_video_o)
      );

      always @(posedge dropin_clk_i) u_dropin.u_clock.u_pll.upset <= upset_pll_i;
      assign pll_hz_o = u_dropin.u_clock.u_pll.OUTPUT_HZ;
      assign clocks_per_us_o = u_demo.u_computer.CLK_MHZ;
    end
  endgenerate
endmodule
`default_nettype wire
