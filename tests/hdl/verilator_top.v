// Every testbench here in one, since each build by Verilator takes seconds.
`timescale 1ns / 1ps
module verilator_top;
  wire [7:0] open_lines;

  players players ();
  probe #(.WIRING("eight")) eight ();
  probe #(.WIRING("four")) four ();
  probe #(.WIRING("joined")) joined ();
  i2c_probe i2c ();
  hd44780_lcd #(.PNG("unused.png")) unused (.e_i(1'b0), .rs_i(1'b0), .rw_i(1'b0), .db_io(open_lines));
endmodule
