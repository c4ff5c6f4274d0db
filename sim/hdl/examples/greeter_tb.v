// SPDX-License-Identifier: MIT
// A testbench for Icarus and Verilator. Run it with +mistake to see it fail.
//
//   $ iverilog -o greeter $(lcdsim hdl-flags icarus) greeter_tb.v greeter.v && vvp greeter
//   $ verilator --binary greeter_tb.v greeter.v $(lcdsim hdl-flags verilator) && obj_dir/Vgreeter_tb
`timescale 1ns / 1ps
module greeter_tb;
  reg        clk, hasty;
  wire       e, rs, rw, done;
  wire [7:0] db;

  greeter dut (
    .clk_i(clk), .hasty_i(hasty), .e_o(e), .rs_o(rs), .rw_o(rw), .db_io(db), .done_o(done)
  );
  hd44780_lcd #(.PANEL("16x2"), .FAIL_ON_ERROR(1)) lcd (.e_i(e), .rs_i(rs), .rw_i(rw), .db_io(db));

  initial begin
    clk = 0;
    forever #50 clk = !clk;
  end

  initial begin
    hasty = $test$plusargs("mistake") != 0;
    wait (done);
    if (lcd.row0_o == "Hello" && lcd.errors_o == 0) $display("greeter_tb: the text is right");
    else $display("greeter_tb: row 0 is \"%0s\", after %0d errors", lcd.row0_o, lcd.errors_o);
    $finish;
  end
endmodule
