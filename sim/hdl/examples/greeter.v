// SPDX-License-Identifier: MIT
// An LCD controller to try the display with. It initialises a 16x2 module on eight data lines, and
// writes "Hello", polling the busy flag wherever the datasheet allows it.
`timescale 1ns / 1ps
`default_nettype none
module greeter (
  input  wire       clk_i,      // 10 MHz
  input  wire       hasty_i,    // the planted mistake: sample BF one clock after E rises
  output reg        e_o,
  output reg        rs_o,
  output reg        rw_o,
  inout  wire [7:0] db_io,
  output wire       done_o
);
  localparam [3:0] FIRST_POLLED = 3, FIRST_TEXT = 8, END = 13;
  localparam [8*END-1:0] BYTES = {64'h30_30_30_38_08_01_06_0c, "Hello"};

  reg [3:0]  index;  // of the byte to send
  reg [3:0]  phase;  // of a pulse, which takes ten clocks
  reg [17:0] pause;  // clocks to wait before it
  reg        busy;

  initial begin
    {e_o, rs_o, rw_o, index, phase, busy} = 0;
    pause = 160000;  // over 15 ms after power-on
  end

  assign db_io  = rw_o ? 8'bz : BYTES[8*(END-1-index) +: 8];
  assign done_o = index == END;

  always @(posedge clk_i)
    if (pause != 0) pause <= pause - 1;
    else if (!done_o) begin
      phase <= phase == 9 ? 0 : phase + 1;
      e_o   <= phase >= 1 && phase <= 5;
      if (phase == (hasty_i ? 2 : 5)) busy <= db_io[7];
      if (phase == 9) begin
        if (!rw_o) begin  // a write is over: wait, or begin to poll
          index <= index + 1;
          rs_o  <= 0;
          rw_o  <= index + 1 >= FIRST_POLLED;
          pause <= index == 0 ? 42000 : index < FIRST_POLLED ? 1100 : 0;
        end else if (busy) begin
          rw_o <= 1;
        end else begin
          rw_o <= 0;
          rs_o <= index >= FIRST_TEXT;
        end
      end
    end
endmodule
`default_nettype wire
