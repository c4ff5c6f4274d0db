// The body that every proof shares: the core, with any activity on its pins, and a reading of those
// pins that is made apart from the core's own. The core's signals are at hand as dut.MODULE.NAME.
// Nothing is assumed. Legal enables are made from free inputs, so the proofs cannot be over-constrained
// unseen, and random simulation can reach the covers.
// The including module provides the host's pins: e, rs, rw and db.

/* verilator lint_off UNUSEDSIGNAL */  // each proof uses a part of this
`ifdef YOSYS
`include "probes.vh"
wire [7:0] watched         = dut.ram.ram_q.word;
wire [7:0] watched_address = dut.ram.ram_q.address;
`else
/* verilator lint_off UNDRIVEN */  // only the Yosys flow makes these
localparam REGISTER_BITS = 1;
wire [REGISTER_BITS-1:0] all_registers;
wire [7:0]               watched, watched_address;
/* verilator lint_on UNDRIVEN */
`endif

// Registers with no initial value start at any. Reset comes in the first clock, and at any time after
// it. reset_i is wide only so that random simulation seldom resets.
reg  started;
wire reset = !started || &reset_i;
initial started = 1'b0;
always @(posedge clk_i) started <= 1'b1;

// Bit n of a history is the value n clocks ago.
reg  [6:1] e_past;
wire [6:0] e_history = {e_past, e};
wire [5:0] fell = e_history[6:1] & ~e_history[5:0];  // bit n: this is clock n of a transfer
reg  [9:0] pins_1, pins_2, pins_3;
initial e_past = 6'd0;
always @(posedge clk_i) begin
  e_past                   <= reset ? 6'd0 : e_history[5:0];
  {pins_3, pins_2, pins_1} <= {pins_2, pins_1, rs, rw, db};
end

// Enables alternate, and come back to back only while no transfer is in flight.
reg  osc_high;
reg  enabled;
wire enable = osc_i && !reset && !(enabled && fell != 6'd0);
wire tick = enable && !osc_high;
initial {osc_high, enabled} = 0;
always @(posedge clk_i) {enabled, osc_high} <= {enable, !reset && osc_high != enable};

wire [15:0] com;
wire [39:0] seg;
wire [7:0]  db_out;
wire        db_hi_oe, db_lo_oe, cl1, cl2, m, d;

hd44780_core dut (
  .clk_i(clk_i), .rst_ni(!reset), .osc_rise_i(tick), .osc_fall_i(enable && osc_high),
  .e_i(e), .rs_i(rs), .rw_i(rw), .db_i(db),
  .db_o(db_out), .db_hi_oe_o(db_hi_oe), .db_lo_oe_o(db_lo_oe),
  .com_o(com), .seg_o(seg), .cl1_o(cl1), .cl2_o(cl2), .m_o(m), .d_o(d)
);

wire busy          = dut.timer.busy_q;
wire eight_bit     = dut.execute.eight_bit_q;
wire two_lines     = dut.execute.two_lines_q;
wire second_nibble = dut.bus.second_nibble_q;

// The transfer that is judged in this clock.
wire       pulse_ends  = !reset && fell[2];
wire       complete    = pulse_ends && (eight_bit || second_nibble);
wire       is_data     = pins_3[9];
wire       is_read     = pins_3[8];
wire [7:0] value       = eight_bit ? pins_3[7:0] : {dut.bus.held_nibble_q, pins_3[7:4]};
wire       wants_time  = complete && (is_data || (!is_read && value != 8'h00));
wire       still_busy  = busy && !(tick && dut.timer.last_tick_q);
wire       accepted    = wants_time && !still_busy;
wire       refused     = wants_time && still_busy;
wire       ignored     = pulse_ends && !is_read && still_busy;  // either nibble, or a whole byte

// Whether the last clock was an ordinary one, so that a register may be compared with its past.
reg running;
initial running = 1'b0;
always @(posedge clk_i) running <= !reset;
/* verilator lint_on UNUSEDSIGNAL */
