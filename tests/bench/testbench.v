// A host that initialises a 16x2 display and writes 32 characters, polling BF. It reads them back,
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

  reg [7:0] i, right;
  initial begin
    {e, rs, rw, value, right} = 0;
    #(64'd15_000_000) pulse(0, 0, 8'h30);
    #(64'd4_100_000) pulse(0, 0, 8'h30);
    #100_000 pulse(0, 0, 8'h30);
    transfer(0, 0, 8'h38);
    transfer(0, 0, 8'h08);
    transfer(0, 0, 8'h01);
    transfer(0, 0, 8'h06);
    transfer(0, 0, 8'h0c);
    for (i = 0; i < 64; i = i + 1) begin  // 32 writes, then 32 reads
      if (i[3:0] == 0) transfer(0, 0, {1'b1, i[4], 6'b0});
      transfer(1, i[5], {3'b010, i[4:0]});
      if (i[5] && seen == {3'b010, i[4:0]}) right = right + 1;
    end
    $display("read_back %0d", right);
    $finish;
  end
endmodule
