// A host that initialises a 16x2 display and writes 32 characters, polling BF. It reads the last back,
// so that both displays are seen to work. With CHIP defined the display is the RTL, at 25 MHz.
`timescale 1ns / 1ps
module testbench;
  reg        e, rs, rw;
  reg  [7:0] value, seen;
  wire [7:0] db = rw ? 8'bz : value;

`ifdef CHIP
  reg clk = 0;
  always #20 clk = !clk;
  hd44780_chip lcd (.clk_i(clk), .e_i(e), .rs_i(rs), .rw_i(rw), .db_io(db));
`else
  hd44780_lcd #(.FAIL_ON_ERROR(1)) lcd (.e_i(e), .rs_i(rs), .rw_i(rw), .db_io(db));
`endif

  task pulse(input is_data, input reads, input [7:0] bits);
    begin
      {rs, rw, value} = {is_data, reads, bits};
      #100 e = 1;
      #500 seen = db;
      e = 0;
      #400;
    end
  endtask

  task transfer(input is_data, input reads, input [7:0] bits);
    begin
      pulse(0, 1, 0);
      while (seen[7]) pulse(0, 1, 0);
      pulse(is_data, reads, bits);
    end
  endtask

  reg [7:0] i;
  initial begin
    {e, rs, rw, value} = 0;
    #(64'd15_000_000) pulse(0, 0, 8'h30);
    #(64'd4_100_000) pulse(0, 0, 8'h30);
    #100_000 pulse(0, 0, 8'h30);
    transfer(0, 0, 8'h38);
    transfer(0, 0, 8'h08);
    transfer(0, 0, 8'h01);
    transfer(0, 0, 8'h06);
    transfer(0, 0, 8'h0c);
    for (i = 0; i < 32; i = i + 1) begin
      if (i == 16) transfer(0, 0, 8'hc0);
      transfer(1, 0, "A" + i);
    end
    transfer(0, 0, 8'hcf);
    transfer(1, 1, 0);
    $display("last_character %0d", seen - "A" + 8'd1);
    $finish;
  end
endmodule
