// SPDX-License-Identifier: MIT
// An HD44780U LCD controller for embedding; see docs/fpga/embedding.md. Names such as BUS-1 in
// these files are rules of docs/chip-rules.md.
//
// osc_rise_i and osc_fall_i must alternate, starting with osc_rise_i, with at least one clock
// between them. They may come back to back only while no transfer is in flight.
//
// The host's pins are asynchronous. Call the clock edge that first samples E low clock 0:
//   clock -1  sampled the RS, R/W and DB that count
//   clock  2  accepts or refuses the transfer, after a tick in the same clock; flags and BF change
//   clock  3  AC, OFF and the RAM change (clock 4 for a data write if clock 3 carries an enable)
//   clock  4  DR is loaded (clock 5 if clock 4 carries an enable)
//   clock  5  from here nothing changes until E rises or an enable comes
// A reset up to clock 2 drops the transfer. One in clocks 3 to 5 may or may not let it reach DR and CGRAM.
//
// Rows start at ticks 1, 1 + W, 1 + 2W and so on after a reset, where W is the present duty's cycles
// per row. From a reset or a change of duty, the scan waits for a row that starts in a later clock,
// shifts it, and latches it as COM1. Until that latch:
//   CL2, M  run as ever; M is low in the first half of each W, and follows a new N from the next tick
//   COM     selects COM1
//   CL1     is low, except that a pulse that has begun by the clock of the change runs to its end
//   SEG     holds, except that such a pulse latches its row; a reset makes it 0
//   D       changes only at ticks. It is 0 after a reset, and means nothing for that row's first 40 shifts
/* verilator lint_off TIMESCALEMOD */  // no delays here, so any timescale or none will do
`default_nettype none
module hd44780_core #(
  parameter              ROM      = "A00",  // "A00" or "A02"
  parameter [240*80-1:0] USER_ROM = 0       // if not 0, replaces ROM; see hd44780_rom for the format
) (
  input  wire        clk_i,
  input  wire        rst_ni,      // synchronous; one clock is enough
  input  wire        osc_rise_i,  // one clock wide: the oscillator tick, which starts a cycle
  input  wire        osc_fall_i,  // one clock wide: the middle of the cycle
  input  wire        e_i,
  input  wire        rs_i,
  input  wire        rw_i,
  input  wire [7:0]  db_i,
  output wire [7:0]  db_o,
  output wire        db_hi_oe_o,  // drive DB7..4
  output wire        db_lo_oe_o,  // drive DB3..0
  output wire [15:0] com_o,       // bit 0 is COM1; 1 is selected
  output wire [39:0] seg_o,       // bit 0 is SEG1; 1 is lit
  output wire        cl1_o,
  output wire        cl2_o,
  output wire        m_o,
  output wire        d_o
);
  wire       strobe, rs, rw, accept, is_long, is_clear, write, new_duty;
  wire       busy, ready, clearing;
  wire       home, move_ac, move_offset, store, fetch, data, load_ac, step_ac, up, left;
  wire       cgram, display, cursor, blink, eight_bit, two_lines, tall;
  wire       no_cell, far_half, cursor_row, blink_on, lit;
  wire [7:0] bus_byte, dr, scan_address, scan_byte;
  wire [6:0] status_ac, ac_cell, offset, sweep_cell;
  wire [5:0] cgram_address, column;
  wire [3:0] row;
  wire [2:0] dot;

  wire scan_reads = osc_rise_i || osc_fall_i;
  // After a data transfer the status keeps the old AC until one tick after BF falls (TIM-1).
  wire publish_ac = accept || !data || (osc_rise_i && !busy);

  hd44780_bus bus (
    .clk_i      (clk_i),
    .rst_ni     (rst_ni),
    .e_i        (e_i),
    .rs_i       (rs_i),
    .rw_i       (rw_i),
    .db_i       (db_i),
    .db_o       (db_o),
    .db_hi_oe_o (db_hi_oe_o),
    .db_lo_oe_o (db_lo_oe_o),
    .eight_bit_i(eight_bit),
    .ready_i    (ready),
    .status_i   ({busy, status_ac}),
    .dr_i       (dr),
    .strobe_o   (strobe),
    .rs_o       (rs),
    .rw_o       (rw),
    .byte_o     (bus_byte)
  );

  hd44780_execute execute (
    .clk_i        (clk_i),
    .rst_ni       (rst_ni),
    .scan_reads_i (scan_reads),
    .strobe_i     (strobe),
    .rs_i         (rs),
    .rw_i         (rw),
    .byte_i       (bus_byte),
    .ready_i      (ready),
    .accept_o     (accept),
    .long_o       (is_long),
    .clear_o      (is_clear),
    .write_o      (write),
    .new_duty_o   (new_duty),
    .home_o       (home),
    .move_ac_o    (move_ac),
    .move_offset_o(move_offset),
    .store_o      (store),
    .fetch_o      (fetch),
    .data_o       (data),
    .load_ac_o    (load_ac),
    .step_ac_o    (step_ac),
    .up_o         (up),
    .left_o       (left),
    .cgram_o      (cgram),
    .display_o    (display),
    .cursor_o     (cursor),
    .blink_o      (blink),
    .eight_bit_o  (eight_bit),
    .two_lines_o  (two_lines),
    .tall_o       (tall)
  );

  hd44780_busy timer (
    .clk_i     (clk_i),
    .rst_ni    (rst_ni),
    .osc_rise_i(osc_rise_i),
    .start_i   (accept),
    .long_i    (is_long),
    .clear_i   (is_clear),
    .busy_o    (busy),
    .ready_o   (ready),
    .clearing_o(clearing),
    .sweep_o   (sweep_cell)
  );

  hd44780_address counters (
    .clk_i          (clk_i),
    .rst_ni         (rst_ni),
    .cgram_i        (cgram),
    .two_lines_i    (two_lines),
    .home_i         (home),
    .move_ac_i      (move_ac),
    .load_ac_i      (load_ac),
    .step_ac_i      (step_ac),
    .up_i           (up),
    .address_i      (bus_byte[6:0]),
    .move_offset_i  (move_offset),
    .left_i         (left),
    .publish_i      (publish_ac),
    .status_ac_o    (status_ac),
    .cgram_address_o(cgram_address),
    .cell_o         (ac_cell),
    .no_cell_o      (no_cell),
    .offset_o       (offset)
  );

  // A clear sweeps DDRAM at osc_fall_i, when the scan is reading CGRAM: cell n after n ticks, modulo 128.
  hd44780_ram ram (
    .clk_i          (clk_i),
    .cgram_i        (cgram),
    .cgram_address_i(cgram_address),
    .cell_i         (ac_cell),
    .no_cell_i      (no_cell),
    .write_i        (write),
    .byte_i         (bus_byte),
    .store_i        (store),
    .fetch_i        (fetch),
    .dr_o           (dr),
    .clearing_i     (clearing),
    .sweep_i        (osc_fall_i),
    .sweep_cell_i   (sweep_cell),
    .scan_read_i    (scan_reads),
    .scan_address_i (scan_address),
    .scan_byte_o    (scan_byte)
  );

  hd44780_scan scan (
    .clk_i       (clk_i),
    .rst_ni      (rst_ni),
    .osc_rise_i  (osc_rise_i),
    .osc_fall_i  (osc_fall_i),
    .two_lines_i (two_lines),
    .tall_i      (tall),
    .new_duty_i  (new_duty),
    .dot_o       (dot),
    .column_o    (column),
    .far_half_o  (far_half),
    .row_o       (row),
    .cursor_row_o(cursor_row),
    .blink_on_o  (blink_on),
    .com_o       (com_o),
    .cl1_o       (cl1_o),
    .cl2_o       (cl2_o),
    .m_o         (m_o)
  );

  hd44780_picture #(.ROM(ROM), .USER_ROM(USER_ROM)) picture (
    .clk_i        (clk_i),
    .rst_ni       (rst_ni),
    .osc_rise_i   (osc_rise_i),
    .osc_fall_i   (osc_fall_i),
    .display_i    (display),
    .cursor_i     (cursor),
    .blink_i      (blink),
    .two_lines_i  (two_lines),
    .tall_i       (tall),
    .offset_i     (offset),
    .cursor_cell_i(ac_cell),
    .dot_i        (dot),
    .column_i     (column),
    .far_half_i   (far_half),
    .row_i        (row),
    .cursor_row_i (cursor_row),
    .blink_on_i   (blink_on),
    .cl2_i        (cl2_o),
    .ram_address_o(scan_address),
    .ram_byte_i   (scan_byte),
    .lit_o        (lit)
  );

  hd44780_segments segments (
    .clk_i     (clk_i),
    .rst_ni    (rst_ni),
    .osc_rise_i(osc_rise_i),
    .cl1_i     (cl1_o),
    .lit_i     (lit),
    .seg_o     (seg_o),
    .d_o       (d_o)
  );
endmodule
`default_nettype wire
