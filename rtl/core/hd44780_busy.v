// SPDX-License-Identifier: MIT
// Holds the busy flag after reset and while an instruction executes (RST-2, INS-1, INS-1a).
// Time is counted in oscillator ticks, so a slower oscillator stretches it.
// Raise start_i only with ready_o. A tick in that same clock belongs to the time before.
/* verilator lint_off TIMESCALEMOD */  // no delays here, so any timescale or none will do
/* verilator lint_off VARHIDDEN */     // a function's argument may share a name with a user's signal
`default_nettype none
module hd44780_busy (
  input  wire       clk_i,
  input  wire       rst_ni,
  input  wire       osc_rise_i,
  input  wire       start_i,
  input  wire       long_i,     // with start_i: clear or home
  input  wire       clear_i,    // with start_i: clear
  output wire       busy_o,
  output wire       ready_o,    // BF is 0, or falls in this clock
  output wire       clearing_o, // busy with a clear or a reset
  output wire [6:0] sweep_o     // takes every value while clearing_o lasts
);
  localparam [11:0] SHORT_TICKS = 12'd10;    // 37 us at 270 kHz
  localparam [11:0] LONG_TICKS  = 12'd410;   // 1.52 ms
  localparam [11:0] RESET_TICKS = 12'd2700;  // 10 ms

  reg        busy_q;
  reg        resetting_q;
  reg        long_q;
  reg        clearing_q;
  reg        last_tick_q;  // the next tick ends the busy time
  reg [11:0] ticks_q;

  // Counting up from 0, the first value that has all the ones of a number is that number.
  function reached(input [11:0] count, input [11:0] number);
    reached = &(count | ~number);
  endfunction

  wire done = osc_rise_i && last_tick_q;

  always @(posedge clk_i)
    if (!rst_ni || done) begin
      ticks_q     <= 12'd0;
      last_tick_q <= 1'b0;
      resetting_q <= !rst_ni;
    end else if (osc_rise_i && busy_q) begin
      ticks_q     <= ticks_q + 12'd1;
      last_tick_q <= resetting_q ? reached(ticks_q, RESET_TICKS - 12'd2)
                   : long_q      ? reached(ticks_q, LONG_TICKS - 12'd2)
                   :               reached(ticks_q, SHORT_TICKS - 12'd2);
    end

  always @(posedge clk_i) begin
    if (start_i) long_q <= long_i;
    if (!rst_ni) begin
      busy_q     <= 1'b1;
      clearing_q <= 1'b1;
    end else if (ready_o) begin
      busy_q     <= start_i;
      clearing_q <= start_i && clear_i;
    end
  end

  assign busy_o     = busy_q;
  assign ready_o    = !busy_q || done;
  assign clearing_o = clearing_q;
  assign sweep_o    = ticks_q[6:0];
endmodule
`default_nettype wire
