// SPDX-License-Identifier: MIT
// The soft CPU runs a program against the core, with the picture on HDMI and the CPU's LCD pins on a
// header for a real module. The pins do not take 5 V. The button starts the program again.
/* verilator lint_off TIMESCALEMOD */  // no delays here, so any timescale or none will do
`default_nettype none
module tangnano9k_demo #(
  parameter COLUMNS = 16,  // these four as in hd44780_video
  parameter ROWS = 2,
  parameter SPLIT = 0,
  parameter DOT_ROWS = 8,
  parameter BLUE = 0,      // white on blue, rather than black on green
  parameter ROM = "A00",
  parameter RAM_BYTES = 8192,
  parameter RAM_IMAGE = ""
) (
  input  wire       clk_27mhz_i,
  input  wire       button_ni,
  output wire       led_passed_no,      // the program has returned 0
  output wire       led_failed_no,      // it has failed
  output wire       lcd_e_o,
  output wire       lcd_rs_o,
  output wire       lcd_rw_o,
  inout  wire [7:0] lcd_db_io,
  input  wire       module_present_ni,  // ground it when a module is on the header
  output wire [3:0] tmds_po,            // channels 0 to 2, then the clock
  output wire [3:0] tmds_no
);
  wire       clk, serial_clk, rst_n, link_rst_n, passed, failed;
  wire [7:0] cpu_db, core_db, inner_db;
  wire [1:0] cpu_oe, core_oe;

  tangnano9k_clock u_clock (
    .clk_27mhz_i(clk_27mhz_i), .button_ni(button_ni),
    .clk_o(clk), .serial_clk_o(serial_clk), .rst_no(rst_n), .link_rst_no(link_rst_n)
  );

  // 25.2 MHz is rounded up, so that the timer runs slow and no wait comes out short.
  board_computer #(
    .COLUMNS(COLUMNS), .ROWS(ROWS), .SPLIT(SPLIT), .DOT_ROWS(DOT_ROWS), .ROM(ROM),
    .CLK_MHZ(26), .RAM_BYTES(RAM_BYTES), .RAM_IMAGE(RAM_IMAGE)
  ) u_computer (
    .clk_i(clk), .rst_ni(rst_n), .passed_o(passed), .failed_o(failed),
    .e_o(lcd_e_o), .rs_o(lcd_rs_o), .rw_o(lcd_rw_o),
    .header_db_o(cpu_db), .header_db_oe_o(cpu_oe), .header_db_i(lcd_db_io[7:4]),
    .module_present_ni(module_present_ni),
    .core_db_o(inner_db), .core_db_i(core_db), .core_db_oe_i(core_oe)
  );

  tangnano9k_display #(
    .COLUMNS(COLUMNS), .ROWS(ROWS), .SPLIT(SPLIT), .DOT_ROWS(DOT_ROWS), .BLUE(BLUE), .ROM(ROM)
  ) u_display (
    .clk_i(clk), .serial_clk_i(serial_clk), .rst_ni(rst_n), .link_rst_ni(link_rst_n),
    .e_i(lcd_e_o), .rs_i(lcd_rs_o), .rw_i(lcd_rw_o),
    .db_i(inner_db), .db_o(core_db), .db_oe_o(core_oe), .tmds_po(tmds_po), .tmds_no(tmds_no)
  );

  assign lcd_db_io[7:4] = cpu_oe[1] ? cpu_db[7:4] : 4'bzzzz;
  assign lcd_db_io[3:0] = cpu_oe[0] ? cpu_db[3:0] : 4'bzzzz;
  assign led_passed_no = !passed;
  assign led_failed_no = !failed;
endmodule
`default_nettype wire
