// A settled core stays as it is, which lets a simulator skip clocks. After clock 5 of an accepted
// instruction and clock 2 of any other change of the pins, a clock with no enable changes no register
// or RAM byte. While E stays low, the other pins may move as they like.
module settles (
  input wire clk_i, osc_i, move_i,
  input wire [19:0] reset_i,
  input wire [10:0] pins_i
);
  // Any pins are possible, but this way random simulation also holds them still.
  reg  [10:0] held_pins;
  wire        e, rs, rw;
  wire [7:0]  db;
  assign {e, rs, rw, db} = move_i ? pins_i : held_pins;
  always @(posedge clk_i) held_pins <= {e, rs, rw, db};

  `include "harness.vh"

  reg  [REGISTER_BITS-1:0] registers_before;
  reg  [2:1]               moved_past;
  reg  [5:3]               executing;  // bit n: clock n of an accepted instruction
  reg                      was_settled;
  reg                      was_clock_5;
  reg                      was_clock_6;
  reg                      was_enabled;
  reg                      was_ignoring;
  initial moved_past = 2'b11;
  initial {executing, was_settled, was_clock_5, was_clock_6, was_enabled, was_ignoring} = 0;

  wire moved   = reset || e != e_past[1] || (e && {rs, rw, db} != pins_1);
  wire settled = !moved && moved_past == 2'b00 && executing == 3'b000 && !enable;
  wire changed = all_registers != registers_before;

  always @(posedge clk_i) begin
    registers_before <= all_registers;
    moved_past       <= {moved_past[1], moved};
    executing        <= reset ? 3'b000 : {executing[4:3], accepted};
    was_settled      <= settled;
    was_ignoring     <= {rs, rw, db} != pins_1 && fell[3];
    was_clock_5      <= fell == 6'b100000 && !enable;
    was_clock_6      <= was_clock_5;
    was_enabled      <= enabled;
  end

  always @* begin
    assert (!(was_settled && changed));
    // For induction: a store waits one clock at most.
    if (running && dut.execute.store_q) assert ((executing[3] && fell[3]) || (executing[4] && fell[4] && enabled));
    cover (was_settled && was_clock_6 && !dut.timer.resetting_q);
    cover (was_settled && was_enabled);
    cover (was_settled && was_ignoring);
    cover (was_clock_5 && changed && moved_past == 2'b00);  // so clock 5 is needed
  end
endmodule
