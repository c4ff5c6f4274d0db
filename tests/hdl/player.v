// Plays NAME.pins, whose lines are: ns to wait, {E2, E, R/W, RS}, whether to drive DB, and DB.
`timescale 1ns / 1ps
/* verilator lint_off ZERODLY */  // the delays are computed, and never 0
module player #(
  parameter NAME = "", PANEL = "16x2", ROM = "A00", CHIP = "HD44780U", VCC = 5.0, OSC_HZ = 270000
) ();
  reg        e2, e, rw, rs, drives;
  reg  [7:0] value;
  wire [7:0] db = drives ? value : 8'bz;

  hd44780_lcd #(
    .PANEL(PANEL), .ROM(ROM), .CHIP(CHIP), .VCC(VCC), .OSC_HZ(OSC_HZ), .LOG(1)
  ) lcd (.e_i(e), .e2_i(e2), .rs_i(rs), .rw_i(rw), .db_io(db));

  integer    file;
  reg [63:0] pause;
  reg [3:0]  controls;
  reg        next_drives;
  reg [7:0]  next_value;

  initial begin
    file = $fopen({NAME, ".pins"}, "r");
    while (file != 0 && $fscanf(file, "%d %d %d %d\n", pause, controls, next_drives, next_value) == 4) begin
      if (pause != 0) #(pause);
      if (rw && {e2, e} != 0 && controls[3:2] == 0) $display("%0s read %0d %h", NAME, $time, db);
      {e2, e, rw, rs, drives, value} = {controls, next_drives, next_value};
    end
  end
endmodule
