// SPDX-License-Identifier: MIT
// Makes the two enables of an OSC_HZ oscillator from a CLK_HZ clock, osc_rise_o first.
// The mean rate is exact, and each enable is at most one clock late. CLK_HZ must be at least four
// times OSC_HZ, which keeps a clock between the enables.
/* verilator lint_off TIMESCALEMOD */  // no delays here, so any timescale or none will do
/* verilator lint_off VARHIDDEN */     // a function's argument may share a name with a user's signal
`default_nettype none
module hd44780_oscillator #(
  parameter CLK_HZ = 25000000,
  parameter OSC_HZ = 270000
) (
  input  wire clk_i,
  input  wire rst_ni,
  output wire osc_rise_o,
  output wire osc_fall_o
);
  function integer common_divisor(input integer a, input integer b);
    integer rest, next;
    begin
      common_divisor = a;
      for (rest = b; rest != 0; rest = next) begin
        next           = common_divisor % rest;
        common_divisor = rest;
      end
    end
  endfunction

  // STEP half-cycles pass in every PERIOD clocks.
  localparam integer DIVISOR = common_divisor(CLK_HZ, 2 * OSC_HZ);
  localparam integer STEP    = 2 * OSC_HZ / DIVISOR;
  localparam integer PERIOD  = CLK_HZ / DIVISOR;
  localparam integer SIGN    = $clog2(PERIOD);
  localparam integer RUN     = -STEP;
  localparam integer REWIND  = PERIOD - STEP;

  generate
    if (OSC_HZ < 1 || CLK_HZ / 4 < OSC_HZ) begin : bad_rates
      // Verilog-2005 has no $error, so a missing module stops the build and names the cause.
      hd44780_parameter_OSC_HZ_must_be_from_1_to_a_quarter_of_CLK_HZ error ();
    end
  endgenerate

  reg [SIGN:0] remaining_q;  // until the next enable, which is due when this goes negative
  reg          high_q;

  wire due = remaining_q[SIGN];

  always @(posedge clk_i)
    if (!rst_ni) begin
      remaining_q <= {(SIGN + 1){1'b0}};
      high_q      <= 1'b0;
    end else begin
      remaining_q <= remaining_q + (due ? REWIND[SIGN:0] : RUN[SIGN:0]);
      if (due) high_q <= !high_q;
    end

  assign osc_rise_o = due && !high_q;
  assign osc_fall_o = due && high_q;
endmodule
`default_nettype wire
